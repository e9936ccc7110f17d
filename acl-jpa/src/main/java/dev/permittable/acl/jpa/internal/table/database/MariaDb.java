package dev.permittable.acl.jpa.internal.table.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

final class MariaDb extends MySqlFamily {
  /** The default collation ignores case, and even utf8mb4_bin ignores trailing spaces. */
  private static final String EXACT = "utf8mb4_nopad_bin";

  private static final Pattern VERSION =
      Pattern.compile("(\\d+)\\.(\\d+)\\.(\\d+)(-\\d+)?-MariaDB");

  /** The first patch of each older series that has innodb_snapshot_isolation. */
  private static final Map<Integer, Integer> SNAPSHOT_SETTING_SINCE =
      Map.of(1006, 18, 1011, 8, 1100, 6, 1101, 5, 1102, 4, 1104, 2);

  /**
   * With innodb_snapshot_isolation, locking a row that changed after the snapshot ends the
   * transaction. The library's locks exist to see just such changes, so its own statements opt out.
   */
  @Override
  String prepared(String sql, Jdbc jdbc) {
    if ((sql.startsWith("select") || sql.startsWith("(select"))
        && !sql.endsWith(exclusiveLock())
        && !sql.endsWith(sharedLock())) {
      return sql;
    }
    return jdbc.asked("snapshot setting", MariaDb::hasSnapshotSetting)
        ? "set statement innodb_snapshot_isolation = off for " + sql
        : sql;
  }

  /** Connector/J calls every server MySQL, and only the version tells. */
  static boolean serves(Connection connection) throws SQLException {
    return connection.getMetaData().getDatabaseProductVersion().contains("MariaDB");
  }

  private static boolean hasSnapshotSetting(Connection connection) throws SQLException {
    Matcher parts = VERSION.matcher(connection.getMetaData().getDatabaseProductVersion());
    if (!parts.find()) {
      return false;
    }
    int series = 100 * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2));
    return series > 1104
        || Integer.parseInt(parts.group(3))
            >= SNAPSHOT_SETTING_SINCE.getOrDefault(series, Integer.MAX_VALUE);
  }

  @Override
  public String exactText(String value) {
    return "(cast(" + value + " as char character set utf8mb4) collate " + EXACT + ")";
  }

  @Override
  public @Nullable String collation(AclColumn column) {
    return column.length() > 0 ? EXACT : null;
  }

  @Override
  public String noTime() {
    return "null";
  }
}
