FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:20-bookworm-slim
RUN --mount=from=build,source=/tmp,target=/packed \
    npm install --global /packed/buildatlas-*.tgz && npm cache clean --force && install -d -o node -g node /data
USER node
# Used only where DATABASE_URL is not set.
ENV BUILDATLAS_DATA=/data
VOLUME /data
EXPOSE 4600
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:4600/api/v1/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["buildatlas"]
CMD ["serve", "--host", "0.0.0.0"]
