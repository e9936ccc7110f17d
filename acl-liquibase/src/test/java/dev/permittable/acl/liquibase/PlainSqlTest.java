package dev.permittable.acl.liquibase;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import liquibase.Scope;
import liquibase.command.CommandScope;
import liquibase.logging.core.NoOpLogService;
import liquibase.ui.LoggerUIService;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each version of the changelog ships as one Flyway script for each database. */
class PlainSqlTest {
  private static final String CHANGELOGS = "db/changelog/acl/";
  private static final Path RESOURCES = Path.of("src/main/resources");

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"h2", "postgresql", "mariadb", "mysql"})
  void theShippedSqlIsWhatTheChangelogGenerates(String database) throws Exception {
    List<String> versions = versions();
    assertThat(versions).contains("1");
    for (String version : versions) {
      String own = CHANGELOGS + "v" + version + "-" + database + ".xml";
      String sql =
          generate(
              database,
              Files.exists(RESOURCES.resolve(own)) ? own : CHANGELOGS + "v" + version + ".xml");
      assertThat(sql).contains("acl_");
      Path script =
          RESOURCES.resolve("db/acl/%s/V%s__permittable.sql".formatted(database, version));
      if (Boolean.getBoolean("test.sql.write")) {
        Files.createDirectories(script.getParent());
        Files.writeString(script, sql);
      }
      assertThat(script)
          .as("out of date; regenerate it with: mvn -pl acl-liquibase test -Dtest.sql.write")
          .content(UTF_8)
          .isEqualToNormalizingNewlines(sql);
    }
  }

  private static List<String> versions() throws IOException {
    try (Stream<Path> files = Files.list(RESOURCES.resolve(CHANGELOGS))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("v\\d+\\.xml"))
          .map(name -> name.replaceAll("\\D", ""))
          .toList();
    }
  }

  private String generate(String database, String changelog) throws Exception {
    String url =
        "offline:%s?outputLiquibaseSql=none&changeLogFile=%s"
            .formatted(database, scratch.resolve("applied.csv"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Scope.child(
        Map.of(
            Scope.Attr.ui.name(),
            new LoggerUIService(),
            Scope.Attr.logService.name(),
            new NoOpLogService(),
            "liquibase.analytics.enabled",
            false),
        () -> {
          new CommandScope("updateSql")
              .addArgumentValue("url", url)
              .addArgumentValue("changelogFile", changelog)
              .setOutput(out)
              .execute();
        });
    // Liquibase's comments hold the time of the run, and Flyway is to choose the schema on H2 too.
    return out.toString(UTF_8)
        .replace(" PUBLIC.", " ")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("--"))
        .collect(Collectors.joining("\n\n", "-- Generated from " + changelog + ".\n\n", "\n"));
  }
}
