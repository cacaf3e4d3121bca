# Build from the repository's root: docker build --file docker/Dockerfile .

FROM node:24-bookworm AS build
RUN install --directory --owner=node --group=node /app
USER node
WORKDIR /app

COPY --chown=node:node package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund

# `npm test` builds first. If a test fails, there is no image.
COPY --chown=node:node . .
RUN npm test && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:24-bookworm-slim
# With it, the embedded database can be created under any `--user`, listed in /etc/passwd or not.
RUN apt-get update && apt-get install --yes --no-install-recommends libnss-wrapper \
  && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build --chown=root:root /app/node_modules node_modules
COPY --from=build --chown=root:root /app/dist dist
COPY --from=build --chown=root:root /app/package.json /app/LICENSE ./
RUN ln --symbolic /app/dist/main.js /usr/local/bin/autostore \
  && install --directory --owner=node --group=node --mode=700 /data

# DATA_DIR is used only when there is no DATABASE_URL.
ENV NODE_ENV=production HOST=0.0.0.0 PORT=50080 DATA_DIR=/data
VOLUME /data
EXPOSE 50080
USER node

HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD ["node", "--eval", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]

ENTRYPOINT ["autostore"]
CMD ["serve"]
