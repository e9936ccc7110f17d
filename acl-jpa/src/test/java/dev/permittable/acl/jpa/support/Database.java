package dev.permittable.acl.jpa.support;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** A uniquely named database that lasts until it is closed. */
public final class Database implements AutoCloseable {
  private final Engine engine;
  private final String serverUrl;
  private final String name;

  private String options = "";

  private Database(Engine engine, String serverUrl, String name) {
    this.serverUrl = serverUrl;
    this.name = name;
    this.engine = engine;
  }

  /** A database with no tables. An unreachable server is a failure. */
  public static Database empty(Engine engine) {
    return empty(engine, engine.serverUrl());
  }

  /** The same on another server than the configured one. */
  public static Database empty(Engine engine, String serverUrl) {
    Database database =
        new Database(
            engine, serverUrl, "permittable_" + UUID.randomUUID().toString().replace("-", ""));
    if (engine != Engine.H2) {
      database.onServer(
          "create database "
              + database.name
              + (engine.isMySqlFamily() ? " character set utf8mb4" : ""));
    }
    return database;
  }

  /** A database with the library's tables, made by the changelog that ships. */
  public static Database migrated(Engine engine) {
    Database database = empty(engine);
    try {
      Changelog.shipped().update(database);
      return database;
    } catch (RuntimeException failure) {
      database.close();
      throw failure;
    }
  }

  /** This database as another node or driver reaches it. */
  public Database through(String otherServerUrl) {
    return new Database(engine, otherServerUrl, name);
  }

  public Database throughMySqlsDriver() {
    return through(serverUrl.replace("jdbc:mariadb:", "jdbc:mysql:"));
  }

  /** This database of PostgreSQL, with a level such as {@code repeatable read} as the default. */
  public Database atIsolation(String level) {
    return through(serverUrl)
        .withOption("options=-c%20default_transaction_isolation=" + level.replace(" ", "%5C%20"));
  }

  public String serverUrl() {
    return serverUrl;
  }

  public Engine engine() {
    return engine;
  }

  public String name() {
    return name;
  }

  public String url() {
    return engine.urlOf(serverUrl, name) + options;
  }

  /** Adds an option, unless it is empty, to the URL of later connections. */
  public Database withOption(String option) {
    if (!option.isEmpty()) {
      options += (engine == Engine.H2 ? ";" : url().contains("?") ? "&" : "?") + option;
    }
    return this;
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection(url());
  }

  /** Runs and commits statements behind Hibernate's back, on one connection. */
  public void execute(String... statements) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** The first column of a query's committed rows, as text. */
  public List<String> column(String sql, Object... parameters) {
    try (Connection connection = connect();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      List<String> values = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          values.add(rows.getString(1));
        }
      }
      return values;
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** The number of committed rows in a table, which may be followed by a {@code where}. */
  public long count(String from, Object... parameters) {
    return Long.parseLong(column("select count(*) from " + from, parameters).get(0));
  }

  /** Whether the server takes Hibernate's upserts, which for MySQL need 8.0.19. */
  public boolean takesUpserts() {
    return !url().startsWith("jdbc:mysql:")
        || !column("select version()").get(0).matches("8\\.0\\.1[0-8]\\b.*|.*MariaDB.*");
  }

  /** What the manual tells those to set who reach this MariaDB through MySQL's driver. */
  public Map<String, Object> mariaDbSettings() {
    return Map.of(
        "hibernate.dialect",
        "org.hibernate.dialect.MariaDBDialect",
        "jakarta.persistence.database-product-version",
        column("select substring_index(version(), '-', 1)").get(0));
  }

  /** The tables of the default schema, spelt as the database does. */
  public List<String> tables() {
    return column(
        "select table_name from information_schema.tables where table_type = 'BASE TABLE'"
            + " and table_schema = "
            + engine.currentSchema()
            + " order by table_name");
  }

  /** Deletes every row, except Liquibase's records and the state of id generators. */
  public void clear() {
    List<String> tables =
        tables().stream()
            .filter(
                table ->
                    !table.toLowerCase(Locale.ROOT).matches("databasechangelog.*|.*_seq(uences)?"))
            .toList();
    List<String> script = new ArrayList<>();
    switch (engine) {
      case H2 -> {
        script.add("set referential_integrity false");
        tables.forEach(table -> script.add("delete from \"" + table + '"'));
        script.add("set referential_integrity true");
      }
      case MARIADB, MYSQL -> {
        script.add("set foreign_key_checks = 0");
        tables.forEach(table -> script.add("delete from `" + table + '`'));
      }
      case POSTGRESQL -> {
        // Foreign keys are checked when the whole statement ends, and truncate is far slower.
        List<String> deletes =
            tables.stream()
                .map(table -> "\"all %1$s\" as (delete from \"%1$s\")".formatted(table))
                .toList();
        script.add("with " + String.join(", ", deletes) + " select 1");
      }
    }
    execute(script.toArray(String[]::new));
  }

  @Override
  public void close() {
    switch (engine) {
      case H2 -> execute("shutdown");
      case POSTGRESQL -> onServer("drop database " + name + " with (force)");
      case MARIADB, MYSQL -> onServer("drop database " + name);
    }
  }

  private void onServer(String sql) {
    try (Connection connection = DriverManager.getConnection(serverUrl);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException failure) {
      throw new IllegalStateException(
          "Could not \"%s\"; start the server, or correct or leave out -D%s"
              .formatted(sql, engine.urlProperty()),
          failure);
    }
  }
}
