package dev.permittable.acl.jpa.table.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a dump with the database's own tool, and loads one through JDBC. */
final class Dump {
  private static final Pattern SERVER = Pattern.compile("//([^:/?]+)(?::(\\d+))?");

  private Dump() {}

  static void write(Database database, Path file) throws IOException, InterruptedException {
    List<String> lines =
        database.engine() == Engine.H2
            ? database.column("script nopasswords nosettings")
            : run(database);
    Files.createDirectories(file.getParent());
    // Comments, users and the commands of an interactive client are no part of the data.
    Files.write(
        file,
        lines.stream()
            .flatMap(String::lines)
            .filter(line -> !line.matches("|--.*|\\\\.*|/\\*M?!.*|CREATE USER .*"))
            .toList());
  }

  static void load(Path file, Database database) throws IOException {
    if (database.engine().isMySqlFamily()) {
      // The tool writes tables by name, so one may refer to another that comes later.
      database.execute(statements("set foreign_key_checks = 0;\n" + Files.readString(file)));
    } else {
      database.execute(statements(Files.readString(file)));
    }
  }

  static String[] statements(String script) {
    return Pattern.compile(";\\R").splitAsStream(script).toArray(String[]::new);
  }

  private static List<String> run(Database database) throws IOException, InterruptedException {
    Matcher server = SERVER.matcher(database.url());
    assertThat(server.find()).isTrue();
    List<String> command = new ArrayList<>();
    command.addAll(
        database.engine() == Engine.POSTGRESQL
            ? List.of("pg_dump", "--inserts", "--no-owner", "--no-privileges")
            : List.of("mariadb-dump", "--compact", "--skip-tz-utc", "--hex-blob"));
    command.add("--host=" + server.group(1));
    if (server.group(2) != null) {
      command.add("--port=" + server.group(2));
    }
    Matcher user = Pattern.compile("[?&]user=([^&]+)").matcher(database.url());
    if (user.find()) {
      command.add(
          (database.engine() == Engine.POSTGRESQL ? "--username=" : "--user=") + user.group(1));
    }
    command.add(database.name());
    Process tool = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = tool.inputReader(UTF_8).lines().toList();
    assertThat(tool.waitFor()).as("%s: %s", command, lines).isZero();
    return lines;
  }
}
