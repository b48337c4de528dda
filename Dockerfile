FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

# Data folders of earlier images need version 18, which this Debian does not have.
FROM condaforge/miniforge3 AS postgresql
RUN conda create --yes --prefix /opt/postgresql --override-channels --channel conda-forge postgresql=18

FROM node:24-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 HOLDBACK_DATA_DIR=/data HOLDBACK_POSTGRES_BIN=/opt/postgresql/bin
WORKDIR /app
COPY --from=postgresql /opt/postgresql /opt/postgresql
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/examples examples
# /data holds the embedded database, which is used only when DATABASE_URL is unset.
# /backups is the working directory, so that `holdback backup FILE` can write there.
RUN chmod +x dist/apps/cli/main.js \
  && ln -s /app/dist/apps/cli/main.js /usr/local/bin/holdback \
  && install -d -o node -g node -m 700 /data /backups
USER node
WORKDIR /backups
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health/ready`).then((answer) => process.exit(answer.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["holdback"]
CMD ["serve"]
