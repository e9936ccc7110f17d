package dev.permittable.acl.jpa.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The MySQL server in the jar that {@code -Pmysql} adds. It runs on loopback until the JVM ends.
 */
final class BundledMySql {
  private static final String ARCHIVE = "/mysql-Linux-amd64.tar.gz";

  private static String url;

  private BundledMySql() {}

  /** Starts the server when first asked. Empty without the jar. */
  static synchronized String url() {
    if (url == null) {
      try (InputStream archive = BundledMySql.class.getResourceAsStream(ARCHIVE)) {
        url = archive == null ? "" : start(archive);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    return url;
  }

  private static String start(InputStream archive) throws IOException {
    LocalServers servers = new LocalServers();
    Path home = servers.folder();
    Files.copy(archive, home.resolve("mysql.tar.gz"));
    servers.run("tar", "-xzf", "mysql.tar.gz");
    int port = LocalServers.freePort();
    List<String> server =
        List.of(
            home.resolve("bin/mysqld").toString(),
            "--no-defaults",
            "--user=" + System.getProperty("user.name"),
            "--datadir=" + home.resolve("data"),
            "--socket=" + home.resolve("socket"),
            // At start-up it deletes the temporary tables that it finds, even another server's.
            "--tmpdir=" + home,
            "--bind-address=127.0.0.1",
            "--port=" + port,
            "--mysqlx=0",
            // The data is thrown away, so nothing needs to reach the disk.
            "--skip-log-bin",
            "--innodb-flush-method=nosync",
            "--innodb-doublewrite=0",
            "--innodb-flush-log-at-trx-commit=0",
            "--performance-schema=0");
    servers.run(
        Stream.concat(server.stream(), Stream.of("--initialize-insecure")).toArray(String[]::new));
    String address = "jdbc:mysql://127.0.0.1:" + port + "/?user=root&sslMode=DISABLED";
    servers.start(address, server);
    return address;
  }
}
