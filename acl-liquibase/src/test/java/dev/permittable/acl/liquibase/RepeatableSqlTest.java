package dev.permittable.acl.liquibase;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole schema also ships as one script for each database that can run at every start. */
class RepeatableSqlTest {
  private static final Path SCRIPTS = Path.of("src/main/resources/db/acl");

  @ParameterizedTest
  @ValueSource(strings = {"h2", "postgresql", "mariadb"})
  void itHoldsEachVersionsStatements(String database) throws IOException {
    StringBuilder sql =
        new StringBuilder("-- The whole schema. Running it again changes nothing.\n");
    for (int version = 1; Files.exists(versioned(database, version)); version++) {
      sql.append(
          Files.readString(versioned(database, version))
              .replaceAll("(?m)^--.*\\R", "")
              .replaceAll("(?m)^CREATE (TABLE|INDEX) ", "CREATE $1 IF NOT EXISTS ")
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

  @ParameterizedTest
  @ValueSource(strings = {"h2", "postgresql", "mariadb"})
  void itRunsAgainAndKeepsTheRows(String database) throws Exception {
    String url =
        database.equals("h2") ? "jdbc:h2:mem:" : System.getProperty("test." + database + ".url");
    assumeTrue(url != null, "no server was given");
    String schema = "acl_" + UUID.randomUUID().toString().replace("-", "");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute("create schema " + schema);
      try {
        statement.execute(
            (database.equals("postgresql") ? "set search_path to " : "use ") + schema);
        run(repeatable(database), statement);
        statement.execute("insert into acl_role_lock values ('kept')");
        run(repeatable(database), statement);
        try (ResultSet rows = statement.executeQuery("select tenant from acl_role_lock")) {
          assertThat(rows.next()).isTrue();
          assertThat(rows.getString(1)).isEqualTo("kept");
        }
      } finally {
        statement.execute("drop schema " + schema + (database.equals("mariadb") ? "" : " cascade"));
      }
    }
  }

  private static void run(Path script, Statement statement) throws IOException, SQLException {
    for (String sql : Files.readString(script).strip().split(";", -1)) {
      if (!sql.isEmpty()) {
        statement.execute(sql);
      }
    }
  }

  private static Path versioned(String database, int version) {
    return SCRIPTS.resolve(database + "/V" + version + "__permittable.sql");
  }

  /** Not beside the versioned ones, where Flyway would object to its name. */
  private static Path repeatable(String database) {
    return SCRIPTS.resolve("schema-" + database + ".sql");
  }
}
