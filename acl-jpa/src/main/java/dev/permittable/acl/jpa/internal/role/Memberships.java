package dev.permittable.acl.jpa.internal.role;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.check.Asker;
import dev.permittable.acl.jpa.internal.check.Memory;
import dev.permittable.acl.jpa.internal.check.Standing;
import dev.permittable.acl.jpa.internal.session.Who;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.AclTable;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.Sql;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Changes what one subject holds: its roles, and the actions granted to it directly. */
final class Memberships {
  private final Work work;
  private final RoleTables tables;
  private final Object given;
  private final Who who;

  Memberships(Work work, Object subject) {
    work.beginWrite();
    this.work = work;
    tables = new RoleTables(work);
    given = subject;
    who = work.subjects().saved(subject);
    if (who.subject().isRole()) {
      throw new IllegalArgumentException(
          Names.quote(who.subject()) + " is a role; use include or grant to give a role more");
    }
  }

  void assign(String role) {
    work.locks().subject(who);
    tables.require(role);
    Set<String> roles =
        new HashSet<>(tables.names(AclTable.MEMBER, "role_name", Sql.of("subject = ?", who.key())));
    roles.add(role);
    Standing.checkSize(roles.size());
    tables.add(AclTable.MEMBER, who.key(), tables.tenant, role);
    tables.report(Change.Kind.ASSIGN, null, who.subject(), role);
  }

  /** Direct grants that lose their role go too, so that assigning it again revives none. */
  void unassign(String role) {
    tables.require(role);
    tables.remove(AclTable.MEMBER, who.key(), tables.tenant, role);
    List<List<Object>> grants = directGrants();
    if (!grants.isEmpty()) {
      Set<String> held = standing().roles();
      tables.writer.delete(
          AclTable.DIRECT_GRANT,
          grants.stream().filter(grant -> !held.contains(String.valueOf(grant.get(2)))).toList());
    }
    work.forget();
    tables.report(Change.Kind.UNASSIGN, null, who.subject(), role);
  }

  void grant(String action) {
    work.locks().subject(who);
    List<String> roles = standing().rolesListing(action);
    if (roles.isEmpty()) {
      throw new IllegalArgumentException(
          "No role of "
              + Names.quote(who.subject())
              + " lists "
              + Names.quote(action)
              + " as grantable; call addGrantable on one of its roles first");
    }
    roles.forEach(tables::require);
    roles.forEach(
        role -> tables.add(AclTable.DIRECT_GRANT, who.key(), tables.tenant, role, action));
    work.forget();
    tables.report(Change.Kind.GRANT_DIRECTLY, action, who.subject(), null);
  }

  /** A range delete, because on MariaDB the snapshot could hide a grant that must go. */
  void revoke(String action) {
    Jdbc jdbc = work.jdbc();
    jdbc.update(
        Sql.of(
            "delete from "
                + jdbc.name(AclTable.DIRECT_GRANT)
                + " where subject = ? and tenant = ? and ?",
            who.key(),
            tables.tenant,
            jdbc.in("action_name", work.model().spellings(work.model().resolve(action)))));
    tables.report(Change.Kind.REVOKE_DIRECTLY, action, who.subject(), null);
  }

  private List<List<Object>> directGrants() {
    return tables.select(
        AclTable.DIRECT_GRANT,
        "role_name, action_name",
        Sql.of("subject = ?", who.key()),
        Sql.of(""),
        row -> List.<Object>of(who.key(), tables.tenant, row.getString(1), row.getString(2)));
  }

  private Standing standing() {
    work.forget();
    return Memory.of(work).inquiry(Asker.of(given, work.unit().settings().clock())).standing();
  }
}
