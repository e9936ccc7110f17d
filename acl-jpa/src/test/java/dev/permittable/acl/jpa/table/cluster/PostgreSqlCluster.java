package dev.permittable.acl.jpa.table.cluster;

import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.LocalServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A primary and a streaming standby, each behind a PgBouncer in transaction mode. */
final class PostgreSqlCluster implements Cluster {
  private final LocalServers servers = new LocalServers().ownedBy("postgres");
  private final Path programs = programs();
  private final int standbyPort = LocalServers.freePort();
  private final int writingPort = LocalServers.freePort();
  private final int readingPort = LocalServers.freePort();
  private final Process primary;
  private final Process writingPool;
  private final Database database;

  PostgreSqlCluster() throws IOException {

    int primaryPort = LocalServers.freePort();
    servers.run(
        program("initdb"),
        "--no-sync",
        "--auth=trust",
        "--username=postgres",
        "--encoding=UTF8",
        "--locale=C",
        "primary");
    primary =
        server(
            "primary",
            primaryPort,
            "--synchronous_commit=remote_apply",
            "--synchronous_standby_names=*");
    servers.run(
        program("pg_basebackup"),
        "--no-sync",
        "--write-recovery-conf",
        "--checkpoint=fast",
        "--host=127.0.0.1",
        "--port=" + primaryPort,
        "--username=postgres",
        "--pgdata=standby");
    server("standby", standbyPort, "--hot_standby_feedback=on");
    writingPool = pool(writingPort, primaryPort);
    pool(readingPort, standbyPort);
    database = Database.empty(Engine.POSTGRESQL, url(primaryPort));
    Changelog.shipped().update(database);
  }

  @Override
  public List<Database> writers() {
    return List.of(database.through(url(writingPort)));
  }

  @Override
  public List<Database> readers() {
    return List.of(database.through(url(readingPort)));
  }

  @Override
  public void loseANode() throws IOException {
    LocalServers.kill(primary);
    LocalServers.kill(writingPool);
    database.through(url(standbyPort)).execute("select pg_promote()");
    pool(writingPort, standbyPort);
  }

  private Process server(String folder, int port, String... settings) throws IOException {
    // Only processes are killed, so what has reached the operating system is safe.
    List<String> command =
        new ArrayList<>(
            List.of(
                program("postgres"),
                "-D",
                folder,
                "--port=" + port,
                "--listen_addresses=127.0.0.1",
                "--unix_socket_directories=",
                "--fsync=off",
                "--dynamic_shared_memory_type=mmap",
                "--wal_keep_size=256MB"));
    command.addAll(List.of(settings));
    return servers.start(url(port), command);
  }

  private Process pool(int port, int serverPort) throws IOException {
    Path settings = servers.folder().resolve(port + ".ini");
    Files.writeString(servers.folder().resolve("users"), "\"postgres\" \"\"\n");
    Files.writeString(
        settings,
        """
        [databases]
        * = host=127.0.0.1 port=%d
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = trust
        auth_file = users
        pool_mode = transaction
        default_pool_size = 8
        ignore_startup_parameters = extra_float_digits
        """
            .formatted(serverPort, port));
    return servers.start(url(port), List.of("/usr/sbin/pgbouncer", settings.toString()));
  }

  /** Before 1.21, PgBouncer cannot carry a prepared statement from one transaction to the next. */
  private static String url(int port) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres&prepareThreshold=0";
  }

  private String program(String name) {
    return programs.resolve(name).toString();
  }

  private static Path programs() throws IOException {
    try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
      return versions.max(Comparator.naturalOrder()).orElseThrow().resolve("bin");
    }
  }

  @Override
  public void close() {
    servers.close();
  }
}
