# docker build -t freetail .
# docker run --rm -v "$PWD:/code" freetail test

FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN scripts/build --offline && scripts/packaging/lay_out_image.bash /image

# Deno needs glibc, so not Alpine.
FROM debian:bookworm-slim
COPY --from=build /image/ /
WORKDIR /code
ENTRYPOINT ["/usr/local/bin/freetail"]
