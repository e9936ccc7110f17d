package dev.permittable.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hand-written statements on a session's connection, and the reading of a user's roles. */
record JdbcSession(Target target, Connection connection) {
  static final String GRANT = "grant";

  interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** The roles of the subject that is its one parameter, as index probes on every database. */
  String held() {
    return "(select i.included_name as role_name from acl_role_member m "
        + (target.isPostgreSql()
            ? "cross join lateral (select included_name from acl_role_include where tenant = m.tenant and role_name = m.role_name offset 0) i"
            : "join acl_role_include i on i.tenant = m.tenant and i.role_name = m.role_name")
        + " where m.subject = ? and m.tenant = '')";
  }

  /** Joins each held role, h, to its actions, a. */
  String actions() {
    return target.isPostgreSql()
        ? " left join lateral (select action_name from acl_role_action where tenant = '' and role_name = h.role_name and not grantable offset 0) a on true"
        : " left join acl_role_action a on a.tenant = '' and a.role_name = h.role_name and not a.grantable";
  }

  static boolean covers(@Nullable String grant, String route) {
    return grant != null
        && (grant.equals(route)
            || (grant.endsWith("*") && route.startsWith(grant.substring(0, grant.length() - 1))));
  }

  /** The user and its roles. Lists assume that none of them is granted the route. */
  List<String> subjects(String user, String route) throws SQLException {
    Set<String> subjects = new LinkedHashSet<>(List.of(user));
    query(
        "select h.role_name, a.action_name from "
            + held()
            + " h"
            + actions()
            + " union all select null, action_name from acl_direct_grant where subject = ? and tenant = ''",
        List.of(user, user),
        row -> {
          if (covers(row.getString(2), route)) {
            throw new IllegalStateException(
                "These queries assume that the user has no grant of " + route);
          }
          return row.getString(1) != null && subjects.add("role:" + row.getString(1));
        });
    return List.copyOf(subjects);
  }

  String number(String text) {
    return "cast(" + text + " as " + target.pick("bigint", "bigint", "signed") + ")";
  }

  String text(String number) {
    return target
        .pick(
            "cast(%s as varchar)",
            "cast(%s as text)", "cast(%s as char character set utf8mb4) collate utf8mb4_nopad_bin")
        .formatted(number);
  }

  static String marks(int count) {
    return String.join(", ", Collections.nCopies(count, "?"));
  }

  PreparedStatement prepare(String sql, List<?> arguments) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < arguments.size(); i++) {
      statement.setObject(i + 1, arguments.get(i));
    }
    return statement;
  }

  <T> List<T> query(String sql, List<?> arguments, Reader<T> reader) throws SQLException {
    try (PreparedStatement statement = prepare(sql, arguments);
        ResultSet rows = statement.executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.read(rows));
      }
      return all;
    }
  }
}
