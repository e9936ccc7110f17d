package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import org.jspecify.annotations.Nullable;

/** An entity object as a session sees it. {@link Nodes} makes and resolves these. */
public final class Node {
  /** Where an entity stands with the database. */
  public enum State {
    /** A proxy or detached copy whose managed instance has not been looked for yet. */
    UNRESOLVED,
    /** Without stored entries yet; its mask and draft answer. */
    NEW,
    STORED,
    /** Its row exists but Hibernate does not load it, as after a soft delete. */
    HIDDEN,
    GONE
  }

  final @Nullable String id;
  EntityClass type;
  Object instance;
  State state;
  @Nullable EntityRef ref;

  // The entries last used, which spares a repeated check its look-up.
  @Nullable Standing lastStanding;
  @Nullable Known lastKnown;

  Node(EntityClass type, Object instance, @Nullable String id, State state) {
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

  /** Whether a decision can be made on it; a list would never hold one that is gone or hidden. */
  public boolean isPresent() {
    return state == State.NEW || state == State.STORED;
  }

  boolean mayHaveEntries() {
    return state != State.NEW && state != State.GONE;
  }
}
