/** What a vulnerability report says. It is stored as JSON: add fields, but change none. */
import { z } from 'zod';

/** The worst first. */
export const advisorySeverity = z.enum(['critical', 'high', 'medium', 'low', 'unknown']);
export type AdvisorySeverity = z.infer<typeof advisorySeverity>;

/** Where two reports differ, the earlier of these wins. */
export const advisoryStatus = z.enum([
  'affected',
  'under_investigation',
  'informational',
  'ignored',
  'not_affected',
  'fixed',
]);
export type AdvisoryStatus = z.infer<typeof advisoryStatus>;

/** A flaw with one of these statuses needs action. */
export const OPEN_STATUSES: AdvisoryStatus[] = ['affected', 'under_investigation'];

const reportedPackage = z.object({
  /** A package URL type, such as `npm` or `pypi`. */
  ecosystem: z.string(),
  name: z.string(),
  version: z.string().optional(),
  /** The flawed versions, where the report does not say which are installed. */
  range: z.string().optional(),
});
export type ReportedPackage = z.infer<typeof reportedPackage>;

const reportedFlaw = z.object({
  /** Its id and its aliases. */
  ids: z.array(z.string().min(1)).min(1),
  package: reportedPackage,
  status: advisoryStatus.default('affected'),
  severity: advisorySeverity.default('unknown'),
  /** The versions that fix it, in any order. */
  fixes: z.array(z.string()).optional(),
  title: z.string().optional(),
  url: z.string().optional(),
  /** Why it has this status. */
  reason: z.string().optional(),
});
export type ReportedFlaw = z.infer<typeof reportedFlaw>;

/** A verdict on flaws that any report may list (VEX). */
const vexStatement = z.object({
  ids: z.array(z.string()),
  /** What the verdict is for. Without a `package`, it may be the flawed package itself. */
  product: reportedPackage.optional(),
  package: reportedPackage.optional(),
  status: advisoryStatus,
  reason: z.string().optional(),
  /** In ISO 8601. The newest statement wins. */
  time: z.string().optional(),
});
export type VexStatement = z.infer<typeof vexStatement>;

export const advisoryReport = z.object({
  /** A later report of the same tool, for the same commit, replaces this one. */
  tool: z.string().regex(/^[\w .-]{1,64}$/, 'use letters, digits, spaces, dots, dashes and underscores'),
  file: z.string().default(''),
  /** False if no database was searched, so that a flaw which is not listed may still be there. */
  isScan: z.boolean().default(true),
  /** The report is part of an SBOM. */
  isInSbom: z.boolean().optional(),
  /** The only ecosystems that it looked at. Undefined if it does not say. */
  ecosystems: z.array(z.string()).optional(),
  /** Packages that the tool's database does not know, and so could not check. */
  unchecked: z.array(z.string()).optional(),
  flaws: z.array(reportedFlaw).default([]),
  statements: z.array(vexStatement).optional(),
});
export type AdvisoryReport = z.infer<typeof advisoryReport>;

/** The start of the name of a part that holds reports. */
export const ADVISORIES_PART = 'advisories/';
