/** A file that is streamed only as fast as the caller reads it. */
export function download(name: string, type: string, texts: AsyncGenerator<string>): Response {
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const next = await texts.next();
        if (next.done) controller.close();
        else controller.enqueue(Buffer.from(next.value));
      },
      cancel: async () => void (await texts.return(undefined)),
    },
    { highWaterMark: 0 },
  );
  return new Response(body, {
    headers: { 'content-type': type, 'content-disposition': `attachment; filename="${name}"` },
  });
}

export function isDownload({ headers }: Response): boolean {
  return headers.has('content-disposition');
}
