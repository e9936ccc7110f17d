package dev.permittable.acl.jpa.internal.springacl;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.ImportFinding.Kind;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.springacl.ListTargets.Target;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Ace;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Imports one batch of lists, in one transaction. */
record BatchImport(
    ImportRules rules,
    ListTargets targets,
    SidSubjects subjects,
    Jdbc jdbc,
    EntryStore store,
    String tenant,
    boolean dryRun) {
  /** What a batch wrote, or in a dry run would have, and what it found. */
  record Result(int written, List<ImportFinding> findings) {}

  Result run(List<SpringList> lists) {
    List<ImportFinding> findings = new ArrayList<>();
    List<Target> found = targets.of(lists, dryRun, findings);
    subjects.resolve(
        found.stream().flatMap(target -> target.list().sids()).collect(Collectors.toSet()), dryRun);
    Map<EntityRef, List<Entry>> stored =
        stored(store, jdbc, found.stream().map(Target::ref).toList());
    LocalDateTime now = store.now();
    List<List<Object>> rows = new ArrayList<>();
    Set<EntityRef> done = new HashSet<>();
    for (Target target : found) {
      Finding.About about = new Finding.About(target.list(), target.ref(), null, findings);
      if (!done.add(target.ref())) {
        about.report(
            Kind.SECOND_LIST,
            true,
            "the entity has a list under another spelling of its id, which is taken instead");
        continue;
      }
      List<String> routes = rules.routesOf(target.type());
      reportLeftOut(target, routes, about);
      reportInheritance(target, routes, about);
      for (String route : routes) {
        RouteSpec spec = target.type().spec().declared(route);
        List<Entry> entries =
            stored.getOrDefault(target.ref(), List.of()).stream()
                .filter(entry -> entry.route().equals(route))
                .toList();
        boolean oldSeed =
            entries.stream()
                .anyMatch(
                    entry ->
                        entry.subjectKey().equals(SubjectKeys.EVERYONE) && isOldSeed(entry, spec));
        Map<String, Access> wanted =
            new RouteTranslation(rules, subjects, target, spec, about).entries(oldSeed);
        for (Entry entry : entries) {
          if (entry.origin() == Permission.Origin.EDITED) {
            reportEdit(entry, spec, wanted.remove(entry.subjectKey()), about.on(route));
          } else if (isOldSeed(entry, spec) && !wanted.containsKey(entry.subjectKey())) {
            about
                .on(route)
                .report(
                    Kind.OLD_SEED,
                    entry.value() == Access.ALLOW,
                    "the entry "
                        + entry
                        + " was seeded by an earlier mask and stays; run reapplyMask");
          }
        }
        wanted.forEach(
            (key, value) ->
                rows.add(EntryStore.row(target.ref(), key, route, value, false, tenant, now)));
      }
    }
    if (!dryRun) {
      store.put(rows, false);
    }
    return new Result(rows.size(), findings);
  }

  private static boolean isOldSeed(Entry entry, RouteSpec spec) {
    return entry.origin() == Permission.Origin.SEEDED
        && entry.value() != spec.maskValue(entry.subjectKey());
  }

  static Map<EntityRef, List<Entry>> stored(
      EntryStore store, Jdbc jdbc, Collection<EntityRef> refs) {
    Map<String, List<String>> ids = new HashMap<>();
    refs.forEach(ref -> ids.computeIfAbsent(ref.type(), type -> new ArrayList<>()).add(ref.id()));
    return ids.entrySet().stream()
        .map(
            type ->
                Sql.of("entity_type = ?", type.getKey()).and(jdbc.in("entity_id", type.getValue())))
        .flatMap(condition -> store.read(condition, Sql.of("")).stream())
        .collect(Collectors.groupingBy(Entry::entity));
  }

  private static void reportEdit(
      Entry entry, RouteSpec spec, @Nullable Access wanted, Finding.About about) {
    if (entry.value() != Objects.requireNonNullElse(wanted, spec.maskValue(entry.subjectKey()))
        || entry.expiresAt() != null) {
      boolean allowsMore =
          wanted != Access.ALLOW
              && (entry.value() != Access.DENY
                  || (wanted == Access.DENY && entry.expiresAt() != null));
      about.report(
          Kind.EDITED,
          allowsMore,
          "the entry "
              + entry
              + " was edited here and stays; the list would give "
              + (wanted == null ? "none" : wanted));
    }
  }

  private void reportLeftOut(Target target, List<String> routes, Finding.About about) {
    SpringList list = target.list();
    for (Ace ace : list.entries()) {
      int carried = 0;
      for (String route : routes) {
        carried |= rules.counts(ace.mask(), route) ? rules.masks().getOrDefault(route, 0) : 0;
      }
      if (carried != ace.mask()) {
        about.report(
            Kind.UNMAPPED_PERMISSION,
            !ace.grants(),
            "the "
                + (ace.grants() ? "grant" : "denial")
                + " of the mask "
                + (ace.mask() & ~carried)
                + " to "
                + ace.sid()
                + " is left out; map it to a route that "
                + target.type().javaClass().getSimpleName()
                + " declares"
                + (rules.bitwise() || Integer.bitCount(ace.mask()) < 2
                    ? ""
                    : ", or call bitwise()"));
      }
    }
    if (list.owner() != null
        && !rules.ownerRoutes().isEmpty()
        && Collections.disjoint(routes, rules.ownerRoutes())) {
      about.report(
          Kind.UNMAPPED_OWNER,
          false,
          "the ownership of "
              + list.owner()
              + " is left out; declare "
              + String.join(" or ", rules.ownerRoutes())
              + ", or call owners()");
    }

    if (list.entries().stream().anyMatch(Ace::audited)) {
      about.report(
          Kind.AUDITING, false, "audit flags are left out; an AclListener hears of decisions");
    }
  }

  private void reportInheritance(Target target, List<String> routes, Finding.About about) {
    SpringList list = target.list();
    if (list.inherits() && list.parent() != null && !target.sameParent()) {
      about.report(
          Kind.OTHER_PARENT,
          false,
          "nothing is inherited, since the list's parent "
              + list.parent()
              + " is not the entity's");
    }
    ResolvedEntity parent = target.parent();
    for (String route : parent == null ? Set.<String>of() : parent.hierarchy().reachableRoutes()) {
      // Where a route of its own has the same permission, that is the one to ask about.
      Integer mask = rules.masks().get(route);
      boolean unwanted =
          mask != null
              && !(list.inherits() && target.sameParent())
              && routes.stream().noneMatch(own -> mask.equals(rules.masks().get(own)));
      if (unwanted || (rules.ownerRoutes().contains(route) && !routes.contains(route))) {
        about
            .on(route)
            .report(
                Kind.ROUTE_NOT_CLOSED,
                true,
                "the parent decides, since "
                    + target.type().javaClass().getSimpleName()
                    + " does not declare the route; declare it");
      }
    }
  }

  /** What the declarations of a hierarchy say beside the entries, of which Spring knows nothing. */
  static List<ImportFinding> defaults(ImportRules rules, Hierarchy hierarchy) {
    List<ImportFinding> findings = new ArrayList<>();
    for (EntityClass type : hierarchy.root().concreteClasses()) {
      for (String name : rules.routesOf(type)) {
        RouteSpec route = type.spec().declared(name);
        boolean allows =
            route.mask().containsValue(Access.ALLOW)
                || !route.allowing().isEmpty()
                || !route.above().isEmpty();
        boolean denies =
            !route.required().isEmpty()
                || !Set.of(SubjectKeys.EVERYONE).containsAll(route.mask().keySet());
        if (allows || denies) {
          findings.add(
              new Finding(
                  Kind.DEFAULTS,
                  null,
                  null,
                  name,
                  allows,
                  type.javaClass().getSimpleName()
                      + ", "
                      + name
                      + ": its mask, rules or levels also have a say, and may "
                      + (allows ? "allow whom Spring denies" : "deny whom Spring allows")));
        }
      }
    }
    return findings;
  }
}
