FROM --platform=$BUILDPLATFORM node:22.20.0-alpine3.22 AS web
WORKDIR /src/web
COPY web/package.json web/package-lock.json ./
RUN npm ci --no-audit --no-fund
COPY schema.graphqls /src/
COPY web ./
RUN npm run build

FROM --platform=$BUILDPLATFORM golang:1.26.8-alpine AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . ./
COPY --from=web /src/web/dist/app web/dist/app
ARG TARGETOS TARGETARCH VERSION=dev
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /readpath ./cmd/readpath

# Alpine brings the certificates for harvesting, and wget for the health check.
FROM alpine:3.22.2
RUN adduser -D -H -u 10001 readpath && install -d -o readpath -g readpath /data
COPY --from=build /readpath /usr/local/bin/readpath
USER 10001:10001
ENV READPATH_DATA=/data READPATH_ADDR=0.0.0.0:8080
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
    CMD ["wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8080/readyz"]
ENTRYPOINT ["readpath"]
CMD ["serve"]
