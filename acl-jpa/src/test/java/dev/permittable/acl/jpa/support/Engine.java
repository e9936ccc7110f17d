package dev.permittable.acl.jpa.support;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The supported databases. A server takes part when {@code -Dtest.<name>.url} names it. */
public enum Engine {
  H2,
  POSTGRESQL,
  MARIADB;

  /** H2, and each server that was given a URL, reachable or not. */
  public static List<Engine> configured() {
    return Arrays.stream(values())
        .filter(engine -> engine == H2 || !engine.serverUrl().isBlank())
        .toList();
  }

  /** The name in properties and paths, such as {@code postgresql}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  String urlProperty() {
    return "test." + id() + ".url";
  }

  String serverUrl() {
    return System.getProperty(urlProperty(), "");
  }

  String urlOf(String database) {
    return this == H2
        ? "jdbc:h2:mem:" + database + ";DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=20000"
        : serverUrl().replaceFirst("(//[^/?]*)/?[^?]*", "$1/" + database);
  }
}
