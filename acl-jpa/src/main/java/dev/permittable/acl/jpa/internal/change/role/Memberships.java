package dev.permittable.acl.jpa.internal.change.role;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.Membership;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRights;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.table.database.AclColumn;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.RowRange;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import dev.permittable.acl.jpa.internal.table.database.Times;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  private void checkMayHold(String role) {
    if (model.policy().bars(role, member.subject())) {
      throw new IllegalArgumentException(
          "The role "
              + Names.quote(role)
              + " is reserved for "
              + Names.plain(model.policy().reserved().get(role))
              + ", so "
              + Names.quote(member.subject())
              + " cannot hold it; assign another, or add the type to reserveRole");
    }
  }

  void assign(String role, @Nullable Instant end) {
    checkMayHold(role);
    locks.subject(member, true);
    tables.require(role);
    List<Membership> stored = stored();
    Set<String> roles = new HashSet<>(Set.of(role));
    stored.stream().filter(one -> !hasEnded(one)).forEach(one -> roles.add(one.role()));
    ActorRights.checkSize(roles.size());
    if (stored.stream().anyMatch(this::hasEnded)) {
      dropUnbackedGrants(Change.Kind.SWEEP);
    }
    List<Object> row = List.of(member.key(), tables.tenant, role);
    // Repeating a permanent membership need not lock its row, unless a stale snapshot or the
    // history needs that.
    boolean repeated =
        end == null
            && !tables.jdbc.vendor().locksGaps()
            && !tables.writer.records()
            && stored.contains(new Membership(member.subject(), role, null));
    tables.writer.upsert(
        end == null ? AclTable.MEMBER : AclTable.MEMBER.withEnd(),
        List.of(end == null ? row : Times.withEnd(row, end)),
        repeated ? List.of() : List.of(AclColumn.EXPIRES.name()));
    tables.report(Change.Kind.ASSIGN, null, member.subject(), role);
  }

  void unassign(String role) {
    tables.require(role);
    tables.remove(AclTable.MEMBER, member.key(), tables.tenant, role);
    dropUnbackedGrants(Change.Kind.UNASSIGN);
    dropUnseenGrants(role);
    tables.report(Change.Kind.UNASSIGN, null, member.subject(), role);
  }

  /** The delete looks again, so that it spares a membership which has just been renewed. */
  int dropEnded() {
    int ended =
        tables.removeAll(
            AclTable.MEMBER,
            Sql.of("subject = ?", member.key()).and(Times.hasEnded(tables.now)),
            Change.Kind.SWEEP);
    return ended == 0 ? 0 : ended + dropUnbackedGrants(Change.Kind.SWEEP);
  }

  /** Direct grants that have lost their role go, so that assigning it again revives none. */
  private int dropUnbackedGrants(Change.Kind cause) {
    List<List<Object>> grants = directGrants();
    if (grants.isEmpty()) {
      return 0;
    }
    Set<String> held = rights.get().roles();
    List<List<Object>> unbacked =
        grants.stream().filter(grant -> !held.contains(String.valueOf(grant.get(2)))).toList();
    tables.writer.delete(AclTable.DIRECT_GRANT, unbacked, cause);
    return unbacked.size();
  }

  /** The same for the grants that rested on this role and are newer than the snapshot. */
  private void dropUnseenGrants(String role) {
    locks.directGrants(member.key());
    if (!tables.jdbc.vendor().locksGaps()) {
      return;
    }
    Sql listing =
        Sql.of(
            "grantable and role_name in (select included_name from "
                + tables.jdbc.name(AclTable.INCLUDE)
                + " where tenant = ? and role_name = ?)",
            tables.tenant,
            role);
    Set<String> lost = new HashSet<>(tables.names(AclTable.ROLE_ACTION, "role_name", listing));
    if (!lost.isEmpty()) {
      lost.removeAll(rights.get().roles());
      Sql own = Sql.of("subject = ? and tenant = ?", member.key(), tables.tenant);
      tables.writer.purge(
          new RowRange(AclTable.DIRECT_GRANT, false, own, "role_name", lost),
          true,
          Change.Kind.UNASSIGN);
    }
  }

  private List<Membership> stored() {
    return tables.memberships(Sql.of("subject = ?", member.key()), Sql.of(""));
  }

  private boolean hasEnded(Membership membership) {
    Instant end = membership.expiresAt();
    return end != null && !Times.stored(end).isAfter(tables.now);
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
    locks.directGrants(member.key());
    tables.removeAll(
        AclTable.DIRECT_GRANT,
        Sql.of("subject = ?", member.key())
            .and(tables.jdbc.in("action_name", model.spellings(model.resolve(action)))),
        Change.Kind.REVOKE_DIRECTLY);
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

  /**
   * Hands the memberships and direct grants to another subject, who keeps the later of two ends.
   */
  void moveTo(Memberships other) {
    List<Membership> held = stored().stream().filter(one -> !hasEnded(one)).toList();
    List<Membership> theirs = other.stored();
    held.forEach(one -> other.checkMayHold(one.role()));
    ActorRights.checkSize(
        (int)
            Stream.concat(held.stream(), theirs.stream()).map(Membership::role).distinct().count());
    for (Membership one : held) {
      if (theirs.stream()
          .noneMatch(
              their ->
                  their.role().equals(one.role())
                      && !Ends.isBefore(their.expiresAt(), one.expiresAt()))) {
        other.assign(one.role(), one.expiresAt());
      }
    }
    ActorRights before = rights.get();
    ActorRights after = other.rights.get();
    for (List<Object> grant : directGrants()) {
      String action = grant.get(3).toString();
      if (before.rolesListing(action).contains(grant.get(2).toString())
          && !after.rolesListing(action).isEmpty()) {
        other.grant(action);
      }
    }
    Sql own = Sql.of("subject = ?", member.key());
    tables.removeAll(AclTable.MEMBER, own, Change.Kind.TRANSFER);
    tables.removeAll(AclTable.DIRECT_GRANT, own, Change.Kind.TRANSFER);
  }
}
