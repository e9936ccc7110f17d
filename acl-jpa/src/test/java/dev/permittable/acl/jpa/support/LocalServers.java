package dev.permittable.acl.jpa.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Server processes that a test starts for itself, with a folder for their files. They end on {@link
 * #close}, or else with the JVM.
 */
public final class LocalServers implements AutoCloseable {
  private static final long START_UP = TimeUnit.MINUTES.toNanos(3);

  private final Path folder = Files.createTempDirectory("permittable");
  private final List<Process> started = new CopyOnWriteArrayList<>();

  private List<String> asOwner = List.of();

  public LocalServers() throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** For servers that do not work as root: under root, they run as this account. */
  public LocalServers ownedBy(String account) throws IOException {
    if (System.getProperty("user.name").equals("root")) {
      run("chown", account, ".");
      asOwner = List.of("setpriv", "--reuid=" + account, "--regid=" + account, "--init-groups");
    }
    return this;
  }

  public Path folder() {
    return folder;
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Runs a command in the folder, and fails with its output unless it succeeds. */
  public void run(String... command) throws IOException {
    Path log = Files.createTempFile(folder, "command", ".log");
    if (launch(List.of(command), log).onExit().join().exitValue() != 0) {
      throw failed(List.of(command), log);
    }
  }

  /** Starts a server that stays in the foreground, and returns once it answers at the JDBC URL. */
  public Process start(String url, List<String> command) throws IOException {
    Path log = Files.createTempFile(folder, "server", ".log");
    Process server = launch(command, log);
    started.add(0, server);
    long begun = System.nanoTime();
    while (!answers(url)) {
      if (!server.isAlive() || System.nanoTime() - begun > START_UP) {
        throw failed(command, log);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
    }
    return server;
  }

  /** Ends a server and its children as a power cut would. */
  public static void kill(Process server) {
    List<ProcessHandle> children = server.descendants().toList();
    server.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    server.onExit().join();
  }

  private Process launch(List<String> command, Path log) throws IOException {
    return new ProcessBuilder(Stream.concat(asOwner.stream(), command.stream()).toList())
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  public static boolean answers(String url) {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      return statement.execute("select count(*) from information_schema.tables");
    } catch (SQLException notYet) {
      return false;
    }
  }

  private static IOException failed(List<String> command, Path log) throws IOException {
    return new IOException(String.join(" ", command) + " failed:\n" + Files.readString(log));
  }

  @Override
  public void close() {
    started.forEach(LocalServers::kill);
    started.clear();
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
