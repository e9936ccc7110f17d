package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.IdSpellings;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.session.StandIn;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity.State;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Finds out what each entity object is: new, managed, a proxy, detached or deleted. */
public final class EntityResolver {
  private final Model model;
  private final SessionAccess access;
  private final EntityLoader loader;
  private final IdSpellings spellings;
  private final PendingRows pending;
  private final Presence presence;
  private final Supplier<Map<Object, ResolvedEntity>> known;
  private final Supplier<Map<Hierarchy, Set<ResolvedEntity>>> unresolved;

  public EntityResolver(
      Model model,
      SessionAccess access,
      EntityLoader loader,
      IdSpellings spellings,
      PendingRows pending,
      Presence presence,
      SessionMemory memory) {
    this.model = model;
    this.access = access;
    this.loader = loader;
    this.spellings = spellings;
    this.pending = pending;
    this.presence = presence;
    known = memory.untilWrite(() -> new IdentityHashMap<>(8));
    unresolved = memory.untilWrite(HashMap::new);
  }

  /** The entity with its managed instance, which is loaded if need be. */
  public ResolvedEntity resolved(@Nullable Object given) {
    ResolvedEntity entity = of(given);
    if (entity.state == State.UNRESOLVED) {
      loadPeers(entity.hierarchy());
      resolve(entity);
    }
    return entity;
  }

  /** The same for many, which are loaded together. */
  public List<ResolvedEntity> resolvedAll(Collection<?> given) {
    given.forEach(this::of);
    return given.stream().map(this::own).toList();
  }

  /** What can be told without SQL. Unresolved entities of one type are later loaded together. */
  public ResolvedEntity of(@Nullable Object given) {
    Object object = required(given);
    ResolvedEntity entity = known.get().get(object);
    // Persisting gives a new entity its id and brings a removed one back, so those are not kept.
    if (entity == null
        || entity.state == State.NEW
        || (entity.state == State.GONE && access.managedCopy(object) != null)) {
      entity = classify(object);
      known.get().put(object, entity);
      if (entity.state == State.UNRESOLVED) {
        unresolved
            .get()
            .computeIfAbsent(entity.hierarchy(), key -> new LinkedHashSet<>())
            .add(entity);
      }
    }
    return entity;
  }

  /** Whether a decision can be made on the entity; a list never holds one that is absent. */
  public boolean isPresent(ResolvedEntity entity) {
    if (entity.state != State.STORED) {
      return entity.state == State.NEW;
    }
    if (entity.present == null) {
      entity.present = presence.of(entity.instance);
    }
    return entity.present;
  }

  /** Lets the entity's probe go with the next statement. */
  public void expect(ResolvedEntity entity) {
    if (entity.present == null
        && (entity.state == State.STORED || entity.state == State.UNRESOLVED)) {
      presence.expect(entity.instance);
    }
  }

  /** Refuses an entity of another tenant, which the caller cannot have meant to ask about. */
  public ResolvedEntity own(@Nullable Object given) {
    ResolvedEntity entity = resolved(given);
    if (entity.state == State.FOREIGN) {
      throw new IllegalArgumentException(
          "The "
              + entity.hierarchy().entityType()
              + " belongs to another tenant; use a session of that tenant");
    }
    return entity;
  }

  public static Object required(@Nullable Object entity) {
    if (entity == null) {
      throw new IllegalArgumentException(
          "The entity is null, perhaps from a failed look-up; give a @Permittable entity");
    }
    return entity;
  }

  /** Spares {@link #ref} a statement for each of these entities. */
  public void confirmSpellings(Collection<ResolvedEntity> entities) {
    Map<Hierarchy, List<String>> ids = new HashMap<>();
    for (ResolvedEntity entity : entities) {
      if (entity.ref == null && entity.mayHaveEntries()) {
        ids.computeIfAbsent(entity.hierarchy(), key -> new ArrayList<>()).add(entity.id);
      }
    }
    ids.forEach((hierarchy, some) -> spellings.confirm(hierarchy.rows(), some));
  }

  public EntityRef ref(ResolvedEntity entity) {
    if (entity.ref == null) {
      String id =
          entity.id != null && entity.mayHaveEntries()
              ? spellings.of(entity.hierarchy().rows(), entity.id)
              : entity.id;
      entity.ref = new EntityRef(entity.hierarchy().entityType(), id);
    }
    return entity.ref;
  }

  /** The parent as far as it is known without SQL. */
  @Nullable ResolvedEntity parentAtHand(ResolvedEntity entity) {
    AttributePath path = entity.type.parent();
    boolean atHand =
        entity.isLoaded()
            && path != null
            && Hibernate.isPropertyInitialized(entity.instance, path.steps().get(0).name());
    Object parent = atHand ? entity.type.parentOf(entity.instance) : null;
    return parent == null ? null : of(parent);
  }

  private ResolvedEntity classify(Object object) {
    EntityClass type = model.permittable(MappedUnit.classOf(object));
    Hierarchy hierarchy = type.hierarchy();
    String ownTenant = access.tenant();
    if (!Hibernate.isInitialized(object)) {
      return new ResolvedEntity(type, object, access.idOf(hierarchy, object), State.UNRESOLVED);
    }
    Object instance = Hibernate.unproxy(object);
    String tenant = hierarchy.rows().restrictions().tenantOf(instance);
    String id = access.idOf(hierarchy, instance);
    State state;
    if (tenant != null && !tenant.equals(ownTenant)) {
      state = State.FOREIGN;
    } else if (!access.manages(instance)) {
      state = id == null ? State.NEW : State.UNRESOLVED;
    } else if (access.isRemoved(instance)) {
      state = State.GONE;
    } else {
      StandIn standIn = access.standIn(instance);
      boolean isNew =
          standIn != null
              ? !standIn.hasEntries()
              : access.awaitsInsert(instance) || pending.awaits(instance);
      state = isNew ? State.NEW : State.STORED;
    }
    return new ResolvedEntity(type, instance, id, state);
  }

  private void loadPeers(Hierarchy hierarchy) {
    Set<ResolvedEntity> peers = unresolved.get().remove(hierarchy);
    if (peers == null || peers.size() < 2) {
      return;
    }
    Map<String, Object> loaded =
        loader.many(hierarchy, peers.stream().flatMap(peer -> Stream.ofNullable(peer.id)).toList());
    for (ResolvedEntity peer : peers) {
      Object managed =
          peer.id == null ? null : loaded.get(spellings.asStored(hierarchy.rows(), peer.id));
      if (managed != null) {
        presence.loadedNow(managed);
        adopt(peer, managed);
        parentAtHand(peer);
      }
    }
  }

  private void resolve(ResolvedEntity entity) {
    if (entity.state != State.UNRESOLVED) {
      return;
    }
    boolean unread = access.managedCopy(entity.instance) == null;
    Object managed = loader.managedCopy(entity.hierarchy(), entity.instance);
    if (managed != null) {
      if (unread && !model.mapping().of(managed.getClass()).isCached()) {
        presence.loadedNow(managed);
      }
      adopt(entity, managed);
    } else {
      entity.state = stateWithoutInstance(entity);
    }
  }

  /** Why Hibernate finds no instance. */
  private State stateWithoutInstance(ResolvedEntity entity) {
    EntityRows rows = entity.hierarchy().rows();
    Object removed = access.managedCopy(entity.instance);
    if (removed != null && access.isRemoved(removed)) {
      return State.GONE;
    }
    return switch (presence
        .probes()
        .state(rows, spellings.of(rows, Objects.requireNonNull(entity.id)))) {
      case PRESENT, HIDDEN -> State.HIDDEN;
      case FOREIGN -> State.FOREIGN;
      case MISSING -> presence.wasStoredOnce(entity.instance) ? State.GONE : State.NEW;
    };
  }

  private void adopt(ResolvedEntity entity, Object managed) {

    ResolvedEntity real = classify(managed);
    entity.type = real.type;
    entity.instance = real.instance;
    entity.state = real.state;
  }
}
