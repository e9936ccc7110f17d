package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import org.jspecify.annotations.Nullable;

/** An entity object as a session sees it. {@link EntityResolver} makes and resolves these. */
public final class ResolvedEntity {
  /** Where an entity stands with the database. */
  public enum State {
    /** A proxy or detached copy whose managed instance has not been looked for yet. */
    UNRESOLVED,
    /** Without stored entries yet; its mask and draft answer. */
    NEW,
    /** Loaded by the session, which does not yet say that it is present. */
    STORED,
    /** Its row exists but Hibernate does not load it, as after a soft delete. */
    HIDDEN,
    /** It belongs to another tenant. */
    FOREIGN,
    GONE
  }

  final @Nullable String id;
  EntityClass type;
  Object instance;
  State state;
  @Nullable EntityRef ref;
  @Nullable Boolean present;

  ResolvedEntity(EntityClass type, Object instance, @Nullable String id, State state) {
    this.type = type;
    this.instance = instance;
    this.id = id;
    this.state = state;
  }

  public EntityClass type() {
    return type;
  }

  public Hierarchy hierarchy() {
    return type.hierarchy();
  }

  /** The managed instance if there is one, and otherwise the object given. */
  public Object instance() {
    return instance;
  }

  public State state() {
    return state;
  }

  /** The entity as its entries name it, if {@link EntityResolver#ref} has worked that out. */
  public @Nullable EntityRef knownRef() {
    return ref;
  }

  /** Whether there is an instance whose attributes can be read. */
  public boolean isLoaded() {
    return state == State.NEW || state == State.STORED;
  }

  public boolean mayHaveEntries() {
    return state != State.NEW && state != State.GONE && state != State.FOREIGN;
  }
}
