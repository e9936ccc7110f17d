package dev.permittable.acl.jpa.internal.change.role;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.Membership;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.internal.session.pending.AfterCommit;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.table.RecordedWriter;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One tenant's part of the role tables. */
final class RoleTables {
  private final WriteLocks locks;
  private final AfterCommit afterCommit;
  final Jdbc jdbc;
  final RecordedWriter writer;
  final String tenant;
  final LocalDateTime now;

  /** Makes a read see the latest rows once the lock is held, where a snapshot would be older. */
  private String latest = "";

  RoleTables(
      Jdbc jdbc,
      RecordedWriter writer,
      String tenant,
      LocalDateTime now,
      WriteLocks locks,
      AfterCommit afterCommit) {
    this.jdbc = jdbc;
    this.writer = writer;
    this.tenant = tenant;
    this.now = now;
    this.locks = locks;
    this.afterCommit = afterCommit;
  }

  /**
   * Waits for other changes to roles, grants and inclusions to commit, and keeps later ones out.
   */
  RoleTables locked() {
    locks.tenant();
    latest = jdbc.vendor().latest(false);
    return this;
  }

  <T> List<T> select(
      AclTable table, String columns, Sql condition, Sql order, Jdbc.Reader<T> reader) {
    return jdbc.query(
        Sql.of(
            "select " + columns + " from " + jdbc.name(table) + " where tenant = ? and ??" + latest,
            tenant,
            condition,
            order),
        reader);
  }

  /** The values of one column, sorted. */
  List<String> names(AclTable table, String column, Sql condition) {
    return select(table, column, condition, Sql.of(" order by " + column), row -> row.getString(1));
  }

  /** The memberships that match, be they ended or not. */
  List<Membership> memberships(Sql condition, Sql order) {
    return select(
        AclTable.MEMBER,
        "subject, role_name, expires_at",
        condition,
        order,
        row ->
            new Membership(Subject.parse(row.getString(1)), row.getString(2), Times.read(row, 3)));
  }

  Optional<Role> find(String role) {
    return roles(Sql.of("role_name = ?", Names.role(role)), Sql.of("")).stream().findFirst();
  }

  boolean wasDeleted(String role) {
    return !names(AclTable.ROLE, "role_name", Sql.of("role_name = ? and deleted", role)).isEmpty();
  }

  List<Role> roles(Sql condition, Sql page) {
    return select(
        AclTable.ROLE,
        "role_name, description",
        Sql.of("not deleted").and(condition),
        Sql.of(" order by role_name?", page),
        row -> new Role(row.getString(1), row.getString(2)));
  }

  List<String> actionsOf(String role, boolean grantable) {
    return names(
        AclTable.ROLE_ACTION,
        "action_name",
        Sql.of("role_name = ? and grantable = ?", Names.role(role), grantable));
  }

  /** Refuses an unknown role, and keeps a known one from being deleted. */
  void require(String role) {
    if (!locks.role(role)) {
      List<String> known =
          roles(Sql.TRUE, Jdbc.page(0, Jdbc.CHUNK)).stream().map(Role::name).toList();
      throw new IllegalArgumentException(
          "There is no role "
              + Names.quote(role)
              + (known.isEmpty() ? "; create it first" : Suggestions.forName(role, known)));
    }
  }

  void add(AclTable table, Object... row) {
    writer.upsert(table, List.of(List.of(row)), List.of());
  }

  void remove(AclTable table, Object... row) {
    writer.delete(table, List.of(List.of(row)), null);
  }

  int removeAll(AclTable table, Sql condition, Change.Kind cause) {
    return writer.deleteWhere(table, Sql.of("tenant = ?", tenant).and(condition), cause);
  }

  void report(
      Change.Kind kind, @Nullable String action, @Nullable Subject subject, @Nullable String role) {
    afterCommit.report(kind, null, action, subject, role);
  }
}
