package dev.permittable.acl.liquibase;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The whole schema also ships as one script for each database that can run at every start. The
 * schema tests of acl-jpa run these.
 */
class RepeatableSqlTest {
  private static final Path SCRIPTS = Path.of("src/main/resources/db/acl");

  @ParameterizedTest
  @ValueSource(strings = {"h2", "postgresql", "mariadb", "mysql"})
  void itHoldsEachVersionsStatements(String database) throws IOException {
    StringBuilder sql =
        new StringBuilder("-- The whole schema. Running it again changes nothing.\n");
    for (int version = 1; Files.exists(versioned(database, version)); version++) {
      String script =
          Files.readString(versioned(database, version))
              .replaceAll("(?m)^--.*\\R", "")
              .replaceAll("(?m)^CREATE TABLE ", "$0IF NOT EXISTS ");
      sql.append(
          database.equals("mysql")
              ? withPreparedStatements(script)
              : script
                  .replaceAll("(?m)^CREATE INDEX ", "$0IF NOT EXISTS ")
                  .replaceAll("(?m)^(ALTER TABLE \\w+ ADD) ", "$1 COLUMN IF NOT EXISTS "));
    }
    if (Boolean.getBoolean("test.sql.write")) {
      Files.writeString(repeatable(database), sql);
    }
    assertThat(repeatable(database))
        .as("out of date; regenerate it with: mvn -pl acl-liquibase test -Dtest.sql.write")
        .content(UTF_8)
        .contains("acl_permission")
        .isEqualToNormalizingNewlines(sql);
  }

  /** MySQL has no "if not exists" for an index or a column. */
  private static String withPreparedStatements(String script) {
    String unlessThere =
        """
        SET @acl_step = IF(EXISTS(SELECT 1 FROM information_schema.%s WHERE table_schema = DATABASE() \
        AND table_name = '${table}' AND %s_name = '${name}'), 'DO 0', '$1');
        PREPARE acl_step FROM @acl_step;
        EXECUTE acl_step;
        DEALLOCATE PREPARE acl_step;""";
    return script
        .replaceAll(
            "(?m)^(CREATE INDEX (?<name>\\w+) ON (?<table>\\w+).*);",
            unlessThere.formatted("statistics", "index"))
        .replaceAll(
            "(?m)^(ALTER TABLE (?<table>\\w+) ADD (?<name>\\w+).*);",
            unlessThere.formatted("columns", "column"));
  }

  private static Path versioned(String database, int version) {
    return SCRIPTS.resolve(database + "/V" + version + "__permittable.sql");
  }

  /** Not beside the versioned ones, where Flyway would object to its name. */
  private static Path repeatable(String database) {
    return SCRIPTS.resolve("schema-" + database + ".sql");
  }
}
