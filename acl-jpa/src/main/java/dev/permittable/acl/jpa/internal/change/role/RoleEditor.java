package dev.permittable.acl.jpa.internal.change.role;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.decision.Grant;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.RoleDefinition;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.RowRange;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes roles, actions and inclusions, one transaction of a tenant at a time. */
final class RoleEditor {
  private static final System.Logger LOG = System.getLogger(Roles.class.getName());

  private final Model model;
  private final SessionAccess access;
  private final RoleTables tables;
  private final EntryStore entries;
  private final WriteLocks locks;

  /** Takes the tables with their lock held. */
  RoleEditor(
      Model model, SessionAccess access, RoleTables tables, EntryStore entries, WriteLocks locks) {
    this.model = model;
    this.access = access;
    this.tables = tables;
    this.entries = entries;
    this.locks = locks;
  }

  /** Creates the role unless it exists; a null description leaves an existing one as it is. */
  void create(String role, @Nullable String description) {
    Optional<Role> existing = tables.find(role);
    if (existing.isPresent()
        && (description == null || existing.get().description().equals(description))) {
      return;
    }
    if (existing.isEmpty() && tables.wasDeleted(role)) {
      // Under snapshot isolation, the delete may have missed what was committed while it ran.
      entries.purgeRole(tables.tenant, role, Change.Kind.SWEEP);
    }
    store(role, description == null ? "" : description, false);
    if (existing.isEmpty()) {
      tables.add(AclTable.INCLUDE, tables.tenant, role, role, false);
    }
    tables.report(Change.Kind.CREATE_ROLE, null, null, role);
  }

  void delete(String role) {
    // The edits of unflushed entities may name the role, and must go with it.
    access.flush();
    if (tables.find(role).isPresent()) {
      store(role, "", true);
      RoleGraph graph = new RoleGraph(tables);
      graph.remove(role);
      graph.save(Change.Kind.DELETE_ROLE);
      tables.removeAll(
          AclTable.ROLE_ACTION, Sql.of("role_name = ?", role), Change.Kind.DELETE_ROLE);

      tables.report(Change.Kind.DELETE_ROLE, null, null, role);
    }
    // A role that tokens supply can have entries without ever having been stored.
    entries.purgeRole(tables.tenant, role, Change.Kind.DELETE_ROLE);
    locks.forget();
  }

  private void store(String role, String description, boolean deleted) {
    // An update alone would not wait for the writers that hold a key-share lock on PostgreSQL. In
    // InnoDB it does, and on MySQL 8.0.15 an upsert after this lock could deadlock with them.
    if (deleted && !tables.jdbc.vendor().locksGaps()) {
      locks.isDeleted(role, " for update");
    }
    tables.writer.upsert(
        AclTable.ROLE,
        List.of(List.of(tables.tenant, role, description, deleted)),
        List.of("description", "deleted"));
  }

  void registerAction(String action, String description) {
    tables.writer.upsert(
        AclTable.ACTION,
        List.of(List.of(tables.tenant, action, description)),
        List.of("description"));
    tables.report(Change.Kind.REGISTER_ACTION, action, null, null);
  }

  void deleteAction(String action) {
    Sql named = Sql.of("action_name = ?", action);
    tables
        .names(AclTable.ROLE_ACTION, "role_name", named.and(Sql.of("grantable")))
        .forEach(role -> purgeDirectGrants(role, action, Change.Kind.DELETE_ACTION));
    tables.removeAll(AclTable.ROLE_ACTION, named, Change.Kind.DELETE_ACTION);
    if (tables.removeAll(AclTable.ACTION, named, Change.Kind.DELETE_ACTION) > 0) {
      tables.report(Change.Kind.DELETE_ACTION, action, null, null);
    }
  }

  void grant(String role, String action, boolean grantable) {
    tables.require(role);
    tables.add(AclTable.ACTION, tables.tenant, action, "");
    tables.add(AclTable.ROLE_ACTION, tables.tenant, role, action, grantable);
    tables.report(grantable ? Change.Kind.ADD_GRANTABLE : Change.Kind.GRANT, action, null, role);
  }

  /** Revokes the action under each of its aliases, since a grant of any of them counts. */
  void revoke(String role, String action, boolean grantable) {
    tables.require(role);

    for (String spelling : model.spellings(model.resolve(action))) {
      tables.remove(AclTable.ROLE_ACTION, tables.tenant, role, spelling, grantable);
      if (grantable) {
        purgeDirectGrants(role, spelling, Change.Kind.REMOVE_GRANTABLE);
      }
    }
    tables.report(
        grantable ? Change.Kind.REMOVE_GRANTABLE : Change.Kind.REVOKE, action, null, role);
  }

  /** Not an error, because a revoke may be repeated, or come before that of the wildcard. */
  void warnIfCovered(String role, String action) {
    Map<String, Grant> left = new HashMap<>();
    tables.actionsOf(role, false).forEach(one -> left.put(one, new Grant(one, Subject.role(role))));
    Grant cover = Grant.covering(model.resolve(action), model.levels(), left);
    if (cover != null) {
      LOG.log(
          System.Logger.Level.WARNING,
          "The role "
              + Names.quote(role)
              + " still has "
              + Names.quote(action)
              + " through "
              + Names.quote(cover.action())
              + "; revoke that too, and grant the actions that it should keep");
    }
  }

  private void purgeDirectGrants(String role, String action, Change.Kind cause) {
    tables.writer.purge(
        new RowRange(
            AclTable.DIRECT_GRANT,
            true,
            Sql.of("tenant = ? and role_name = ?", tables.tenant, role),
            "action_name",
            List.of(action)),
        true,
        cause);
  }

  void include(String role, String included, boolean wanted) {
    tables.require(role);
    tables.require(included);
    RoleGraph graph = new RoleGraph(tables);
    if (wanted ? graph.includedIn(role).add(included) : graph.includedIn(role).remove(included)) {
      graph.save(Change.Kind.EXCLUDE);
      tables.report(
          wanted ? Change.Kind.INCLUDE : Change.Kind.EXCLUDE, null, Subject.role(role), included);
    }
  }

  void synchronize(Collection<RoleDefinition> definitions) {
    check(definitions);
    definitions.forEach(
        definition -> create(definition.role().name(), definition.role().description()));
    RoleGraph graph = new RoleGraph(tables);
    for (RoleDefinition definition : definitions) {
      String role = definition.role().name();
      align(role, definition.actions(), false);
      align(role, definition.grantable(), true);
      Set<String> included = graph.includedIn(role);
      for (String other : List.copyOf(included)) {
        if (!definition.included().contains(other) && included.remove(other)) {
          tables.report(Change.Kind.EXCLUDE, null, Subject.role(role), other);
        }
      }
      for (String other : definition.included()) {
        if (included.add(other)) {
          tables.report(Change.Kind.INCLUDE, null, Subject.role(role), other);
        }
      }
    }
    graph.save(Change.Kind.EXCLUDE);
  }

  private void align(String role, Set<String> wanted, boolean grantable) {
    List<String> present = tables.actionsOf(role, grantable);
    List<String> surplus = present.stream().filter(action -> !wanted.contains(action)).toList();
    surplus.forEach(action -> revoke(role, action, grantable));
    // A revoke also takes an action's aliases, one of which may be wanted.
    List<String> kept = surplus.isEmpty() ? present : tables.actionsOf(role, grantable);
    wanted.stream()
        .filter(action -> !kept.contains(action))
        .sorted()
        .forEach(action -> grant(role, action, grantable));
  }

  /**
   * Tries the definitions on a copy of the graph, so that a refusal leaves nothing half written.
   */
  private void check(Collection<RoleDefinition> definitions) {
    RoleGraph trial = new RoleGraph(tables);
    Set<String> defined = new HashSet<>();
    for (RoleDefinition definition : definitions) {
      String role = definition.role().name();
      if (!defined.add(role)) {
        throw new IllegalArgumentException(
            "The role " + Names.quote(role) + " is defined twice; merge the definitions");
      }
      trial.includedIn(role).clear();
      trial.includedIn(role).addAll(definition.included());
    }
    for (RoleDefinition definition : definitions) {
      for (String included : definition.included()) {
        if (!trial.roles().contains(included)) {
          throw new IllegalArgumentException(
              "The role "
                  + Names.quote(definition.role().name())
                  + " includes the unknown role "
                  + Names.quote(included)
                  + Suggestions.forName(included, trial.roles()));
        }
      }
    }
    trial.rows();
  }
}
