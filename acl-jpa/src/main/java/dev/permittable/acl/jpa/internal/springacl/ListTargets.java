package dev.permittable.acl.jpa.internal.springacl;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.ImportFinding.Kind;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.IdColumns;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.RowState;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.entity.Ancestors;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Identity;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Twin;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the entities that lists belong to, and their parents. */
record ListTargets(
    ImportRules rules,
    Model model,
    Jdbc jdbc,
    EntityLoader loader,
    EntityResolver entities,
    Ancestors ancestors,
    WriteLocks locks) {
  /**
   * A list and its entity.
   *
   * @param parent the entity's parent, if it has one that is present
   * @param sameParent whether the list names that one as its parent, or both have none
   */
  record Target(
      SpringList list,
      EntityRef ref,
      EntityClass type,
      @Nullable ResolvedEntity parent,
      boolean sameParent) {}

  /**
   * The lists that have an entity; the others are reported. Unless the run is dry, the entities are
   * locked before anything is read, so that a snapshot holds every edit to them.
   */
  List<Target> of(List<SpringList> lists, boolean dryRun, List<ImportFinding> findings) {
    Map<String, Set<String>> ids = new TreeMap<>();
    lists.stream()
        .flatMap(list -> Stream.ofNullable(ref(list.object())))
        .forEach(ref -> ids.computeIfAbsent(ref.type(), type -> new HashSet<>()).add(ref.id()));
    Map<EntityRef, RowState> states = new HashMap<>();
    ids.forEach(
        (type, some) ->
            (dryRun
                    ? hierarchy(type).rows().stored(jdbc, some, "")
                    : locks.existing(hierarchy(type), some))
                .forEach((id, state) -> states.put(new EntityRef(type, id), state)));
    Map<EntityRef, ResolvedEntity> loaded = new HashMap<>();
    ids.forEach((type, some) -> loaded.putAll(load(hierarchy(type), some)));
    List<Target> targets = new ArrayList<>();
    for (SpringList list : lists) {
      Class<?> type = rules.types().get(list.object().type());
      EntityRef ref = ref(list.object());
      ResolvedEntity entity = loaded.get(ref);
      Finding.About about = new Finding.About(list, ref, null, findings);
      if (type == null) {
        about.report(
            Kind.UNKNOWN_CLASS,
            false,
            "no @Permittable entity has this class's name; map it with type()");
      } else if (ref == null
          || entity == null
          || !states.containsKey(ref)
          || !type.isInstance(entity.instance())) {
        reportMissing(about, states.get(ref), type);
      } else if (yields(list, entity.type())) {
        about.report(Kind.SECOND_LIST, true, "the entity has another list, which is taken instead");
      } else {
        ResolvedEntity parent = ancestors.parent(entity);
        Identity named = list.parent();
        boolean same =
            parent == null
                ? named == null
                : (named != null && entities.ref(parent).equals(ref(named)));
        targets.add(new Target(list, ref, entity.type(), parent, same));
      }
    }
    return targets;
  }

  /** Another tenant's list is for that tenant's run. */
  private static void reportMissing(Finding.About about, @Nullable RowState state, Class<?> type) {
    if (state == RowState.HIDDEN) {
      about.report(
          Kind.MISSING_ENTITY, true, "the entity is soft-deleted; import again if you restore it");
    } else if (state != RowState.FOREIGN) {
      about.report(Kind.MISSING_ENTITY, false, "no " + type.getSimpleName() + " has this id");
    }
  }

  /** Spring looks an object up by its own class, so that list wins; and otherwise the oldest. */
  private boolean yields(SpringList list, EntityClass type) {
    Comparator<Twin> order =
        Comparator.comparing((Twin twin) -> !twin.type().equals(type.javaClass().getName()))
            .thenComparing(twin -> rules.types().get(twin.type()) != type.javaClass())
            .thenComparingLong(Twin::id);
    Twin own = new Twin(list.id(), list.object().type());
    return list.twins().stream()
        .filter(
            twin ->
                Objects.requireNonNull(rules.types().get(twin.type()))
                    .isAssignableFrom(type.javaClass()))
        .anyMatch(twin -> order.compare(twin, own) < 0);
  }

  /** Reports those of the entities that have no list, and on which someone may be allowed. */
  List<ImportFinding> withoutList(Hierarchy hierarchy, List<String> ids, EntryStore store) {
    Set<String> unlisted = new HashSet<>(ids);
    new SpringTables(jdbc, model, rules)
        .listed(hierarchy, ids)
        .forEach(id -> unlisted.remove(spelt(hierarchy, id)));
    Map<EntityRef, List<Entry>> stored =
        BatchImport.stored(
            store,
            jdbc,
            unlisted.stream().map(id -> new EntityRef(hierarchy.entityType(), id)).toList());
    List<ImportFinding> findings = new ArrayList<>();
    load(hierarchy, unlisted)
        .forEach(
            (ref, entity) -> {
              Optional<String> opening =
                  ancestors.parent(entity) != null
                      ? Optional.of("it inherits from its parent")
                      : stored.getOrDefault(ref, List.of()).stream()
                          .filter(entry -> allowsBeyondMask(entry, entity.type()))
                          .findFirst()
                          .map(entry -> "it has the entry " + entry);
              opening.ifPresent(
                  why ->
                      findings.add(
                          new Finding(
                              Kind.NO_LIST,
                              null,
                              ref,
                              null,
                              true,
                              Names.plain(ref)
                                  + " has no list, so Spring denies everyone; here "
                                  + why)));
            });
    return findings;
  }

  /** What the mask allows is reported once for its class. */
  private boolean allowsBeyondMask(Entry entry, EntityClass type) {
    return entry.value() == Access.ALLOW
        && rules.routesOf(type).contains(entry.route())
        && type.spec().declared(entry.route()).maskValue(entry.subjectKey()) != Access.ALLOW;
  }

  /** The entities, with their parents ready to be loaded and probed together. */
  private Map<EntityRef, ResolvedEntity> load(Hierarchy hierarchy, Set<String> ids) {
    Map<EntityRef, ResolvedEntity> loaded = new LinkedHashMap<>();
    new TreeMap<>(loader.many(hierarchy, ids))
        .forEach(
            (id, entity) ->
                loaded.put(new EntityRef(hierarchy.entityType(), id), entities.resolved(entity)));
    Set<ResolvedEntity> parents = ancestors.withAncestors(List.copyOf(loaded.values()));
    if (hierarchy.hasParents()) {
      parents.forEach(entities::expect);
      entities.confirmSpellings(parents);
    }
    return loaded;
  }

  private @Nullable EntityRef ref(Identity identity) {
    Class<?> type = rules.types().get(identity.type());
    Hierarchy hierarchy = type == null ? null : model.permittable(type).hierarchy();
    String id = hierarchy == null ? null : spelt(hierarchy, identity.id());
    return hierarchy == null || id == null ? null : new EntityRef(hierarchy.entityType(), id);
  }

  private @Nullable String spelt(Hierarchy hierarchy, String text) {
    String id = hierarchy.ids().canonical(text);
    IdColumns columns = hierarchy.rows().columns(jdbc);
    return id == null || !columns.canHold(id) ? null : columns.spelt(id);
  }

  private Hierarchy hierarchy(String type) {
    return Objects.requireNonNull(model.entityTypes().get(type));
  }
}
