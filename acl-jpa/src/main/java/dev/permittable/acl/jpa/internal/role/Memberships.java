package dev.permittable.acl.jpa.internal.role;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.rights.ActorRights;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.subject.ResolvedSubject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Changes what one subject holds: its roles, and the actions granted to it directly. */
final class Memberships {
  private final Model model;
  private final RoleTables tables;
  private final WriteLocks locks;
  private final ResolvedSubject member;
  private final Supplier<ActorRights> rights;

  Memberships(
      Model model,
      RoleTables tables,
      WriteLocks locks,
      ResolvedSubject member,
      Supplier<ActorRights> rights) {
    this.model = model;
    this.tables = tables;
    this.locks = locks;
    this.member = member;
    this.rights = rights;
    if (member.subject().isRole()) {
      throw new IllegalArgumentException(
          Names.quote(member.subject()) + " is a role; use include or grant to give a role more");
    }
  }

  void assign(String role) {
    locks.subject(member, true);
    tables.require(role);
    Set<String> roles =
        new HashSet<>(
            tables.names(AclTable.MEMBER, "role_name", Sql.of("subject = ?", member.key())));
    roles.add(role);
    ActorRights.checkSize(roles.size());
    tables.add(AclTable.MEMBER, member.key(), tables.tenant, role);
    tables.report(Change.Kind.ASSIGN, null, member.subject(), role);
  }

  /** Direct grants that lose their role go too, so that assigning it again revives none. */
  void unassign(String role) {
    tables.require(role);
    tables.remove(AclTable.MEMBER, member.key(), tables.tenant, role);
    List<List<Object>> grants = directGrants();
    if (!grants.isEmpty()) {
      Set<String> held = rights.get().roles();
      tables.writer.delete(
          AclTable.DIRECT_GRANT,
          grants.stream().filter(grant -> !held.contains(String.valueOf(grant.get(2)))).toList());
    }
    tables.report(Change.Kind.UNASSIGN, null, member.subject(), role);
  }

  void grant(String action) {
    locks.subject(member, true);
    List<String> roles = rights.get().rolesListing(action);
    if (roles.isEmpty()) {
      throw new IllegalArgumentException(
          "No role of "
              + Names.quote(member.subject())
              + " lists "
              + Names.quote(action)
              + " as grantable; call addGrantable on one of its roles first");
    }
    roles.forEach(tables::require);
    roles.forEach(
        role -> tables.add(AclTable.DIRECT_GRANT, member.key(), tables.tenant, role, action));
    tables.report(Change.Kind.GRANT_DIRECTLY, action, member.subject(), null);
  }

  /** A range delete, because on MariaDB the snapshot could hide a grant that must go. */
  void revoke(String action) {
    Jdbc jdbc = tables.jdbc;
    jdbc.update(
        Sql.of(
            "delete from "
                + jdbc.name(AclTable.DIRECT_GRANT)
                + " where subject = ? and tenant = ? and ?",
            member.key(),
            tables.tenant,
            jdbc.in("action_name", model.spellings(model.resolve(action)))));
    tables.report(Change.Kind.REVOKE_DIRECTLY, action, member.subject(), null);
  }

  private List<List<Object>> directGrants() {
    return tables.select(
        AclTable.DIRECT_GRANT,
        "role_name, action_name",
        Sql.of("subject = ?", member.key()),
        Sql.of(""),
        row -> List.<Object>of(member.key(), tables.tenant, row.getString(1), row.getString(2)));
  }
}
