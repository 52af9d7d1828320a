ARG BASE=debian:trixie-slim

FROM ${BASE} AS build
WORKDIR /src
COPY tools/install-packages tools/
COPY tools/packages tools/packages
RUN tools/install-packages build package
COPY . .
ARG BUILD_TYPE=Release
RUN cmake -S . -B build -G Ninja -DCMAKE_BUILD_TYPE="${BUILD_TYPE}" \
 && cmake --build build --parallel "$(nproc)" --target package \
 && dpkg-deb --extract build/rescaf_*.deb /installed \
 && dpkg-deb --field build/rescaf_*.deb Depends > /installed/depends

FROM ${BASE}
LABEL org.opencontainers.image.title="rescaf" \
      org.opencontainers.image.description="Place and assemble optical molecules, call variants, size repeats, scaffold contigs, and assign fragments to restriction sites" \
      org.opencontainers.image.version="0.4.0"
COPY --from=build /installed/depends /tmp/depends
RUN apt-get update -qq \
 && DEBIAN_FRONTEND=noninteractive apt-get satisfy -qq -y --no-install-recommends "$(cat /tmp/depends)" \
 && apt-get clean \
 && rm -rf /tmp/depends /var/lib/apt/lists/* \
 && echo 'rescaf:x:1000:1000::/data:/bin/sh' >> /etc/passwd \
 && echo 'rescaf:x:1000:' >> /etc/group \
 && install -d -o rescaf /data
COPY --from=build /installed/usr/bin/rescaf /usr/local/bin/rescaf
USER 1000
WORKDIR /data
ENTRYPOINT ["rescaf"]
CMD ["--help"]
