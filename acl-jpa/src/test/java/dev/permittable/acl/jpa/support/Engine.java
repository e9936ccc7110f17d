package dev.permittable.acl.jpa.support;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The supported databases. A server takes part when {@code -Dtest.<name>.url} names it, and MySQL
 * also when the profile of that name has brought a server along.
 */
public enum Engine {
  H2,
  POSTGRESQL,
  MARIADB,
  MYSQL;

  /** H2, and each server that was given, reachable or not; {@code -Dtest.engines} names fewer. */
  public static List<Engine> configured() {
    String only = System.getProperty("test.engines", "");
    return Arrays.stream(values())
        .filter(engine -> only.isBlank() || List.of(only.split(",", -1)).contains(engine.id()))
        .filter(engine -> engine == H2 || !engine.serverUrl().isBlank())
        .toList();
  }

  /** The name in properties and paths, such as {@code postgresql}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isMySqlFamily() {
    return this == MARIADB || this == MYSQL;
  }

  /** SQL for what information_schema calls the default schema. */
  public String currentSchema() {
    return isMySqlFamily() ? "database()" : "current_schema";
  }

  /** Then Hibernate mistakes the server, and the driver drops the fractions of a second. */
  public static boolean reachesMariaDbAsMySql() {
    return MARIADB.serverUrl().startsWith("jdbc:mysql:");
  }

  String urlProperty() {
    return "test." + id() + ".url";
  }

  String serverUrl() {
    String given = System.getProperty(urlProperty(), "");
    return this == MYSQL && given.isBlank() ? BundledMySql.url() : given;
  }

  String urlOf(String server, String database) {
    return this == H2
        ? "jdbc:h2:mem:" + database + ";DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=20000"
        : server.replaceFirst("(//[^/?]*)/?[^?]*", "$1/" + database);
  }
}
