package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.session.entity.Ancestors;
import dev.permittable.acl.jpa.internal.session.entity.DecisionProbes;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The roles, grants and entries that a session has read, and the choice of what to read along. */
public final class RightsCache {
  /** Entities to read along with the one asked about: none at first, then more as a loop shows. */
  private static final int[] COMPANIONS = {0, 128, Jdbc.CHUNK};

  private final SessionAccess access;
  private final EntityResolver entities;
  private final Ancestors ancestors;
  private final DecisionProbes probes;
  private final RightsReader reader;
  private final Supplier<Map<ActorKeys, ActorRights>> byActor;
  private final Supplier<Map<Hierarchy, Integer>> scansToSkip;

  public RightsCache(
      SessionAccess access,
      EntityResolver entities,
      Ancestors ancestors,
      DecisionProbes probes,
      RightsReader reader,
      SessionMemory memory) {
    this.probes = probes;
    this.access = access;
    this.entities = entities;
    this.ancestors = ancestors;
    this.reader = reader;
    byActor = memory.untilWrite(HashMap::new);
    scansToSkip = memory.untilWrite(HashMap::new);
  }

  /** The rights as far as they have been read. */
  public ActorRights of(ActorKeys keys) {
    return byActor.get().computeIfAbsent(keys, ActorRights::new);
  }

  /** Reads the roles and grants, unless they have come along with some entries. */
  public ActorRights completed(ActorRights rights) {
    if (!rights.isComplete()) {
      reader.read(rights, List.of());
    }
    return rights;
  }

  /** The stored entry for just this subject, or for everyone if it is null. */
  public @Nullable Access stored(
      ResolvedEntity entity, String route, @Nullable ResolvedSubject subject) {
    if (!entity.mayHaveEntries() || (subject != null && !subject.saved())) {
      return null;
    }
    List<String> keys = subject == null ? List.of() : List.of(subject.key());
    return entries(of(new ActorKeys(null, List.of(), keys, Set.of(), false)), entity)
        .on(route)
        .get(subject == null ? SubjectKeys.EVERYONE : subject.key());
  }

  /** The entries of a stored entity that concern an actor. */
  public EntityEntries entries(ActorRights rights, ResolvedEntity entity) {
    EntityRef ref = entities.ref(entity);
    EntityEntries read = rights.entries.get(ref);
    if (read != null) {
      return read;
    }
    List<ResolvedEntity> wanted = new ArrayList<>(List.of(entity));
    wanted.addAll(
        companions(rights, entity, COMPANIONS[Math.min(rights.misses, COMPANIONS.length - 1)]));
    fetch(rights, wanted);
    return Objects.requireNonNull(rights.entries.get(ref));
  }

  /** Reads the entries of these entities and of their ancestors, as far as those are known. */
  public void fetch(ActorRights rights, List<ResolvedEntity> wanted) {
    fetch(rights, wanted, false);
  }

  /**
   * The same, with a guess at the answers.
   *
   * @param expectsAllow whether to leave the roles unread if possible, which a denial then pays for
   *     with a second statement
   */
  public void fetch(ActorRights rights, List<ResolvedEntity> wanted, boolean expectsAllow) {
    Set<ResolvedEntity> all = ancestors.withAncestors(wanted);
    List<EntityRef> unread =
        ancestors.refs(all).stream().filter(entity -> !rights.entries.containsKey(entity)).toList();
    if (rights.actorKeys().holdsRoles()) {
      // An ancestor that has a say is going to be loaded, which shows that it is there.
      all.stream().filter(entity -> !expectsAllow || entity.isLoaded()).forEach(probes::expect);
    }
    rights.misses += unread.isEmpty() ? 0 : 1;
    if (expectsAllow
        && !rights.isComplete()
        && !unread.isEmpty()
        && unread.size() <= Jdbc.CHUNK
        && all.stream().noneMatch(entity -> entity.type().asksForRoles())) {
      reader.readBeforeRoles(rights, unread);
      if (rights.entries.containsKey(unread.get(0))) {
        return;
      }
    }
    for (int from = 0; from < unread.size(); ) {
      int size = reader.capacity(rights);
      reader.read(rights, unread.subList(from, Math.min(unread.size(), from + size)));
      from += rights.entries.containsKey(unread.get(from)) ? size : 0;
    }
  }

  /** Unread entities of the same type that the session manages, from the one asked about onward. */
  private List<ResolvedEntity> companions(ActorRights rights, ResolvedEntity asked, int most) {
    if (most == 0 || scansToSkip.get().merge(asked.hierarchy(), -1, Integer::sum) >= 0) {
      return List.of();
    }
    List<Object> managed = access.managedEntities();
    int start = 0;
    while (start < managed.size() && managed.get(start) != asked.instance()) {
      start++;
    }
    List<ResolvedEntity> found = new ArrayList<>();
    for (int step = 1; step <= managed.size() && found.size() < most; step++) {
      Object other = managed.get((start + step) % managed.size());
      if (other != asked.instance() && asked.hierarchy().rootClass().isInstance(other)) {
        ResolvedEntity entity = entities.of(other);
        if (entity.mayHaveEntries() && !rights.entries.containsKey(entity.knownRef())) {
          found.add(entity);
        }
      }
    }
    // A loop that loads and checks one entity at a time must not scan a growing session each time.
    scansToSkip.get().put(asked.hierarchy(), found.isEmpty() ? managed.size() / 100 : 0);
    return found;
  }
}
