package dev.permittable.acl.jpa.internal.change.role;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.Action;
import dev.permittable.acl.jpa.Membership;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.internal.session.PerSession;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** {@link Roles} over a session: checks the names, then reads or hands the change on. */
public final class SessionRoles implements Roles {
  private final PerSession<RoleStore> store;

  public SessionRoles(PerSession<RoleStore> store) {
    this.store = store;
  }

  private void edit(Consumer<RoleEditor> change) {
    store.run(roles -> change.accept(roles.editor()));
  }

  private void edit(Object subject, Consumer<Memberships> change) {
    store.run(roles -> change.accept(roles.memberships(subject)));
  }

  private <T> T read(Function<RoleTables, T> query) {
    return store.call(roles -> query.apply(roles.reader()));
  }

  private <T> List<T> read(Object subject, BiFunction<RoleTables, Sql, List<T>> query) {
    return store.call(roles -> roles.ofSubject(subject, query));
  }

  @Override
  public void create(String role) {
    Names.role(role);
    edit(editor -> editor.create(role, null));
  }

  @Override
  public void create(String role, String description) {
    Names.role(role);
    Names.description(description);
    edit(editor -> editor.create(role, description));
  }

  @Override
  public void delete(String role) {
    Names.role(role);
    edit(editor -> editor.delete(role));
  }

  @Override
  public Optional<Role> find(String role) {
    return read(tables -> tables.find(role));
  }

  @Override
  public List<Role> list(int offset, int limit) {
    return read(tables -> tables.roles(Sql.TRUE, Jdbc.page(offset, limit)));
  }

  @Override
  public void registerAction(String action, String description) {
    Names.grant(action);
    Names.description(description);
    edit(editor -> editor.registerAction(action, description));
  }

  @Override
  public void deleteAction(String action) {
    Names.grant(action);
    edit(editor -> editor.deleteAction(action));
  }

  @Override
  public List<Action> actions(int offset, int limit) {
    return read(
        tables ->
            tables.select(
                AclTable.ACTION,
                "action_name, description",
                Sql.TRUE,
                Sql.of(" order by action_name?", Jdbc.page(offset, limit)),
                row -> new Action(row.getString(1), row.getString(2))));
  }

  @Override
  public void grant(String role, String action) {
    Names.role(role);
    Names.grant(action);
    edit(editor -> editor.grant(role, action, false));
  }

  @Override
  public void revoke(String role, String action) {
    Names.role(role);
    Names.grant(action);
    edit(
        editor -> {
          editor.revoke(role, action, false);
          editor.warnIfCovered(role, action);
        });
  }

  @Override
  public List<String> actionsOf(String role) {
    return read(tables -> tables.actionsOf(role, false));
  }

  @Override
  public List<String> rolesGranted(String action) {
    return read(
        tables ->
            tables.names(
                AclTable.ROLE_ACTION,
                "role_name",
                Sql.of("action_name = ? and not grantable", Names.grant(action))));
  }

  @Override
  public void assign(Object subject, String role) {
    Names.role(role);
    edit(subject, memberships -> memberships.assign(role, null));
  }

  @Override
  public void assign(Object subject, String role, Instant end) {
    Names.role(role);
    Instant stored = Ends.checked(end);
    edit(subject, memberships -> memberships.assign(role, stored));
  }

  @Override
  public void unassign(Object subject, String role) {
    Names.role(role);
    edit(subject, memberships -> memberships.unassign(role));
  }

  @Override
  public List<String> rolesOf(Object subject) {
    return membershipsOf(subject).stream().map(Membership::role).toList();
  }

  @Override
  public List<Membership> membershipsOf(Object subject) {
    return read(
        subject,
        (tables, own) ->
            tables.memberships(own.and(Times.lasts(tables.now)), Sql.of(" order by role_name")));
  }

  @Override
  public List<Subject> members(String role, int offset, int limit) {
    return memberships(role, offset, limit).stream().map(Membership::subject).toList();
  }

  @Override
  public List<Membership> memberships(String role, int offset, int limit) {
    return read(
        tables ->
            tables.memberships(
                Sql.of("role_name = ?", Names.role(role)).and(Times.lasts(tables.now)),
                Sql.of(" order by subject?", Jdbc.page(offset, limit))));
  }

  @Override
  public void include(String role, String included) {
    Names.role(role);
    Names.role(included);
    edit(editor -> editor.include(role, included, true));
  }

  @Override
  public void exclude(String role, String included) {
    Names.role(role);
    Names.role(included);
    edit(editor -> editor.include(role, included, false));
  }

  @Override
  public List<String> includedIn(String role) {
    return read(
        tables ->
            tables.names(
                AclTable.INCLUDE,
                "included_name",
                Sql.of("role_name = ? and direct", Names.role(role))));
  }

  @Override
  public List<String> including(String role) {
    return read(
        tables ->
            tables.names(
                AclTable.INCLUDE,
                "role_name",
                Sql.of("included_name = ? and direct", Names.role(role))));
  }

  @Override
  public void addGrantable(String role, String action) {
    Names.role(role);
    Names.action(action);
    edit(editor -> editor.grant(role, action, true));
  }

  @Override
  public void removeGrantable(String role, String action) {
    Names.role(role);
    Names.action(action);
    edit(editor -> editor.revoke(role, action, true));
  }

  @Override
  public List<String> grantableOf(String role) {
    return read(tables -> tables.actionsOf(role, true));
  }

  @Override
  public void grantDirectly(Object subject, String action) {
    Names.action(action);
    edit(subject, memberships -> memberships.grant(action));
  }

  @Override
  public void revokeDirectly(Object subject, String action) {
    Names.action(action);
    edit(subject, memberships -> memberships.revoke(action));
  }

  @Override
  public List<String> directGrantsOf(Object subject) {
    return read(
        subject,
        (tables, own) ->
            tables.names(AclTable.DIRECT_GRANT, "action_name", own).stream().distinct().toList());
  }

  @Override
  public void synchronize(Collection<RoleDefinition> definitions) {
    edit(editor -> editor.synchronize(definitions));
  }
}
