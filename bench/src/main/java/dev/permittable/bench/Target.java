package dev.permittable.bench;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;

/**
 * The database under test: one of the benchmark's own, on the server that {@code bench.url} names.
 */
record Target(String serverUrl, int entities) {
  /** Held so that its level is not collected with it. */
  private static final Logger LOGGING = Logger.getLogger("");

  static Target fromProperties() {
    LOGGING.setLevel(java.util.logging.Level.WARNING);
    String size = System.getProperty("bench.entities", "").replaceAll("[_, ]", "");
    if (!size.matches("[1-9]\\d{3,8}")) {
      throw new IllegalArgumentException(
          "bench.entities is \"" + size + "\"; give a whole number of at least 1000");
    }
    Target target = new Target(System.getProperty("bench.url", ""), Integer.parseInt(size));
    if (!target.isH2()
        && !target.isPostgreSql()
        && !target.serverUrl.startsWith("jdbc:mariadb://")) {
      throw new IllegalArgumentException(
          "bench.url names no supported database; give a jdbc:postgresql:// or jdbc:mariadb:// URL");
    }
    return target;
  }

  boolean isH2() {
    return serverUrl.startsWith("jdbc:h2:");
  }

  boolean isPostgreSql() {
    return serverUrl.startsWith("jdbc:postgresql://");
  }

  /** One of three spellings of a piece of SQL. */
  String pick(String h2, String postgreSql, String mariaDb) {
    return isH2() ? h2 : isPostgreSql() ? postgreSql : mariaDb;
  }

  private String name() {
    return "permittable_bench_" + entities;
  }

  String url() {
    // H2 would otherwise answer a repeated query from its result cache.
    return isH2()
        ? serverUrl + name() + ";QUERY_CACHE_SIZE=0;CACHE_SIZE=262144"
        : serverUrl.replaceFirst("(//[^/?]*)(/[^?]*)?", "$1/" + name());
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection(url());
  }

  void drop() throws SQLException {
    onServer(isH2() ? "drop all objects delete files" : "drop database if exists " + name());
  }

  void create() throws SQLException {
    if (!isH2()) {
      onServer("create database " + name());
    }
  }

  private void onServer(String sql) throws SQLException {
    try (Connection server = DriverManager.getConnection(isH2() ? url() : serverUrl);
        Statement statement = server.createStatement()) {
      statement.execute(sql);
    }
  }

  HikariDataSource pool() {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(url());
    pool.setMaximumPoolSize(1);
    return pool;
  }

  static SessionFactory factory(
      HikariDataSource pool, List<Class<?>> entities, String schemaAction) {
    return factory(pool, entities, schemaAction, Map.of());
  }

  static SessionFactory factory(
      HikariDataSource pool,
      List<Class<?>> entities,
      String schemaAction,
      Map<String, Object> settings) {
    Configuration configuration = new Configuration();
    configuration.getProperties().putAll(settings);
    entities.forEach(configuration::addAnnotatedClass);
    configuration.getProperties().put("jakarta.persistence.nonJtaDataSource", pool);
    return configuration
        .setProperty("hibernate.hbm2ddl.auto", schemaAction)
        .setProperty("hibernate.jdbc.batch_size", "100")
        .buildSessionFactory();
  }

  /** By hand, since Hibernate's schema generation would replace the library's loaded tables too. */
  static void replaceTables(Session session, String... definitions) {
    for (String table : definitions) {
      session
          .createNativeMutationQuery("drop table if exists " + table.split(" ", 2)[0])
          .executeUpdate();
      session.createNativeMutationQuery("create table " + table).executeUpdate();
    }
  }

  /** A table with the column n. */
  String numbers(int from, int to) {
    return pick(
            "(select x as n from system_range(%d, %d)) s",
            "generate_series(cast(%d as bigint), %d) s (n)",
            "(select cast(seq as signed) as n from seq_%d_to_%d) s")
        .formatted(from, to);
  }
}
