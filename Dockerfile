# docker build -t freetail .
# docker build -t freetail:alpine --target alpine .
# docker run --rm -v "$PWD:/code" freetail test

# The version of bash in the Alpine image.
ARG BASH_TAG=latest

FROM docker.io/library/node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN scripts/build --portable && scripts/packaging/lay_out_image.bash /image

# Each image runs an example, which tries it and fills Deno's cache of compiled code.

# The base, the packages and /bin/bash are what suites can count on in bats/bats.
FROM docker.io/library/bash:${BASH_TAG} AS alpine
RUN apk add --no-cache ncurses parallel && ln -s /usr/local/bin/bash /bin/bash
COPY --from=build /image/ /
RUN freetail /usr/local/lib/freetail/first.bats
WORKDIR /code
ENTRYPOINT ["/usr/local/bin/freetail"]

FROM docker.io/library/debian:bookworm-slim AS debian
COPY --from=build /image/ /
RUN freetail /usr/local/lib/freetail/first.bats
WORKDIR /code
ENTRYPOINT ["/usr/local/bin/freetail"]
