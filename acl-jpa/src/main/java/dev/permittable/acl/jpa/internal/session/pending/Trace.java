package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a change leaves in the tables.
 *
 * @param state what one of the rows has, or with {@code present} false, what none has
 * @param overwrites other rows, on which it can undo what an earlier change left
 */
record Trace(Rows rows, Sql state, boolean present, @Nullable Rows overwrites) {
  record Rows(AclTable table, Sql key) {}

  /** PostgreSQL takes no more than 100 arguments to a function. */
  private static final int PER_STATEMENT = 50;

  private static final Sql EDITED = Sql.of("not seeded");

  static Trace of(Change change, Supplier<String> tenant) {
    EntityRef entity = change.entity();
    return entity != null
        ? onEntity(change, entity)
        : onRoles(change, Sql.of("tenant = ?", tenant.get()));
  }

  private static Trace onEntity(Change change, EntityRef entity) {
    Rows all = new Rows(AclTable.ENTRY, EntryStore.of(entity));
    if (change.kind() == Change.Kind.RESET_ALL) {
      return new Trace(all, EDITED, false, null);
    }
    String subject = Objects.toString(change.subject(), SubjectKeys.EVERYONE);
    Rows entry =
        new Rows(
            AclTable.ENTRY, all.key().and(is("subject", subject)).and(is("route", change.route())));
    return change.kind() == Change.Kind.RESET
        ? new Trace(entry, EDITED, false, all)
        : new Trace(
            entry,
            EDITED.and(Sql.of("access = ?", EntryStore.code(Access.valueOf(change.kind().name())))),
            true,
            all);
  }

  private static Trace onRoles(Change change, Sql tenant) {
    Change.Kind kind = change.kind();
    Sql role = tenant.and(is("role_name", change.role()));
    Sql named = is("action_name", change.route());
    Sql subject = is("subject", change.subject());
    Rows action = new Rows(AclTable.ACTION, tenant.and(named));
    return switch (kind) {
      case CREATE_ROLE, DELETE_ROLE ->
          new Trace(
              new Rows(AclTable.ROLE, role),
              Sql.of("not deleted"),
              kind == Change.Kind.CREATE_ROLE,
              null);
      case REGISTER_ACTION, DELETE_ACTION ->
          new Trace(action, Sql.TRUE, kind == Change.Kind.REGISTER_ACTION, null);
      case GRANT, REVOKE, ADD_GRANTABLE, REMOVE_GRANTABLE -> {
        boolean gives = kind == Change.Kind.GRANT || kind == Change.Kind.ADD_GRANTABLE;
        Sql grantable =
            Sql.of(
                kind == Change.Kind.GRANT || kind == Change.Kind.REVOKE
                    ? "not grantable"
                    : "grantable");
        yield new Trace(
            new Rows(AclTable.ROLE_ACTION, role.and(named).and(grantable)),
            Sql.TRUE,
            gives,
            gives ? action : null);
      }
      case ASSIGN, UNASSIGN ->
          new Trace(
              new Rows(AclTable.MEMBER, role.and(subject)),
              Sql.TRUE,
              kind == Change.Kind.ASSIGN,
              null);
      case INCLUDE, EXCLUDE -> {
        Sql pair =
            is("role_name", Objects.requireNonNull(change.subject()).id())
                .and(is("included_name", change.role()));
        yield new Trace(
            new Rows(AclTable.INCLUDE, tenant.and(pair)),
            Sql.of("direct"),
            kind == Change.Kind.INCLUDE,
            null);
      }
      case GRANT_DIRECTLY, REVOKE_DIRECTLY ->
          new Trace(
              new Rows(AclTable.DIRECT_GRANT, action.key().and(subject)),
              Sql.TRUE,
              kind == Change.Kind.GRANT_DIRECTLY,
              null);
      case TRANSFER ->
          new Trace(
              new Rows(AclTable.ENTRY, tenant.and(subject)),
              EDITED.and(Sql.of("expires_at is null")),
              false,
              null);
      default -> throw new IllegalArgumentException(kind + " is no change to roles");
    };
  }

  private static Sql is(String column, @Nullable Object value) {
    return Sql.of(column + " = ?", Objects.toString(value, ""));
  }

  /** Whether the tables show each of the traces. */
  static List<Boolean> shown(Jdbc jdbc, List<Trace> traces) {
    List<Boolean> shown = new ArrayList<>();
    while (shown.size() < traces.size()) {
      List<Trace> some =
          traces.subList(shown.size(), Math.min(traces.size(), shown.size() + PER_STATEMENT));
      Sql digits = Sql.join(", ", some.stream().map(trace -> trace.digit(jdbc)).toList());
      String found = jdbc.texts(Sql.of("select concat('', ?)", digits)).get(0);
      for (int i = 0; i < some.size(); i++) {
        shown.add((found.charAt(i) == '1') == some.get(i).present());
      }
    }
    return shown;
  }

  private Sql digit(Jdbc jdbc) {
    return Sql.of(
        "case when exists (select 1 from "
            + jdbc.name(rows.table())
            + " where ?) then '1' else '0' end",
        rows.key().and(state));
  }
}
