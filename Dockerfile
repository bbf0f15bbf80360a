FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip=true -Dassembly.skipAssembly=true -P'!class-archive' package

# Not Alpine: the launcher needs bash.
FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --user-group --no-create-home leeway \
    && install -d -o leeway -g leeway /var/lib/leeway \
    && install -d /etc/leeway/systems /opt/leeway/plugins
COPY --from=build /build/src/dist/bin /opt/leeway/bin
COPY --from=build /build/target/quarkus-app /opt/leeway/lib
ENV LEEWAY_HOST=0.0.0.0 LEEWAY_SYSTEMS=/etc/leeway/systems LEEWAY_STATE=/var/lib/leeway/state \
    LEEWAY_PLUGINS=/opt/leeway/plugins
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["/opt/leeway/bin/leeway"]
CMD ["run"]
