package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.Draft;
import dev.permittable.acl.jpa.internal.session.Link;
import dev.permittable.acl.jpa.internal.session.Loader;
import dev.permittable.acl.jpa.internal.session.Work;
import dev.permittable.acl.jpa.internal.sql.Sql;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.jspecify.annotations.Nullable;

/** Finds out what each entity object is: new, managed, a proxy, detached or deleted. */
public final class Nodes {
  private final Work work;
  private final IdentityHashMap<Object, Node> known = new IdentityHashMap<>(8);
  private final Map<Hierarchy, Set<Node>> unresolved = new HashMap<>();

  Nodes(Work work) {
    this.work = work;
  }

  /** The entity's node, loading its managed instance if need be. */
  public Node resolved(@Nullable Object entity) {
    Node node = of(entity);
    if (node.state == Node.State.UNRESOLVED) {
      loadPeers(node.hierarchy());
      resolve(node);
    }
    return node;
  }

  /** The entity's node, without any SQL. Unresolved nodes of one type are later loaded together. */
  public Node of(@Nullable Object given) {
    Object entity = required(given);
    Node node = known.get(entity);
    // A new entity is looked at afresh each time, since persisting it can give it an id.
    if (node == null || node.state == Node.State.NEW) {
      node = classify(entity);
      known.put(entity, node);
      if (node.state == Node.State.UNRESOLVED) {
        unresolved.computeIfAbsent(node.hierarchy(), key -> new LinkedHashSet<>()).add(node);
      }
    }
    return node;
  }

  public static Object required(@Nullable Object entity) {
    if (entity == null) {
      throw new IllegalArgumentException(
          "The entity is null, perhaps from a failed look-up; give a @Permittable entity");
    }
    return entity;
  }

  /** Spares {@link #ref} a statement for each of these nodes. */
  public void confirmSpellings(Collection<Node> nodes) {
    Map<Hierarchy, List<String>> ids = new HashMap<>();
    for (Node node : nodes) {
      if (node.ref == null && node.mayHaveEntries()) {
        ids.computeIfAbsent(node.hierarchy(), key -> new ArrayList<>()).add(node.id);
      }
    }
    ids.forEach(work.spellings()::confirm);
  }

  public EntityRef ref(Node node) {
    if (node.ref == null) {
      String id =
          node.id != null && node.mayHaveEntries()
              ? work.spellings().of(node.hierarchy(), node.id)
              : node.id;
      node.ref = new EntityRef(node.hierarchy().entityType(), id);
    }
    return node.ref;
  }

  /** The parent if there is one and it can be loaded. */
  public @Nullable Node parent(Node node) {
    Object parent = parentObject(node);
    Node found = parent == null ? null : resolved(parent);
    return found != null && found.isPresent() ? found : null;
  }

  /** The parent as far as it is known without SQL. */
  @Nullable Node knownParent(Node node) {
    AttributePath path = node.type.parent();
    boolean atHand =
        node.isPresent()
            && path != null
            && Hibernate.isPropertyInitialized(node.instance, path.steps().get(0).name());
    Object parent = atHand ? parentObject(node) : null;
    return parent == null ? null : of(parent);
  }

  /** Throws if the chain of parents within the node's own hierarchy is a cycle or too long. */
  void checkTree(Node node) {
    List<Object> chain = new ArrayList<>();
    for (Node at = node;
        at != null;
        at = at.type.parentHierarchy() == node.hierarchy() ? parent(at) : null) {
      if (chain.size() == Decider.TREE_DEPTH) {
        Object next = at.instance;
        throw Decider.brokenTree(ref(node), chain.stream().anyMatch(earlier -> earlier == next));
      }
      chain.add(at.instance);
    }
  }

  private static @Nullable Object parentObject(Node node) {
    AttributePath path = node.type.parent();
    List<Object> parents = path == null ? List.of() : path.read(node.instance, Function.identity());
    return parents.isEmpty() ? null : parents.get(0);
  }

  private Node classify(Object entity) {
    EntityClass type = work.model().permittable(Model.classOf(entity));
    if (!Hibernate.isInitialized(entity)) {
      return new Node(
          type, entity, type.hierarchy().idOf(entity, work.session()), Node.State.UNRESOLVED);
    }
    Object instance = Hibernate.unproxy(entity);
    checkTenant(type.hierarchy(), instance);
    String id = type.hierarchy().idOf(instance, work.session());
    EntityEntry entry = work.entryOf(instance);
    if (entry == null) {
      return new Node(type, instance, id, id == null ? Node.State.NEW : Node.State.UNRESOLVED);
    }
    if (entry.getStatus() == Status.DELETED || entry.getStatus() == Status.GONE) {
      return new Node(type, instance, id, Node.State.GONE);
    }
    boolean stored = entry.isExistsInDatabase() && !work.pending().awaits(instance);
    return new Node(type, instance, id, stored ? Node.State.STORED : Node.State.NEW);
  }

  private void loadPeers(Hierarchy hierarchy) {
    Set<Node> peers = unresolved.remove(hierarchy);
    if (peers == null || peers.size() < 2) {
      return;
    }
    Map<String, Object> loaded =
        new Loader(work, hierarchy)
            .many(peers.stream().flatMap(peer -> Stream.ofNullable(peer.id)).toList());
    for (Node peer : peers) {
      Object managed = loaded.get(peer.id);
      if (managed != null) {
        adopt(peer, managed);
        knownParent(peer);
      }
    }
  }

  private void resolve(Node node) {
    if (node.state != Node.State.UNRESOLVED) {
      return;
    }
    Hierarchy hierarchy = node.hierarchy();
    Object managed =
        work.entityManager()
            .find(hierarchy.rootClass(), hierarchy.rawId(node.instance, work.session()));
    if (managed != null) {
      adopt(node, managed);
    } else if (!hierarchy
        .rows()
        .stored(work.jdbc(), List.of(Objects.requireNonNull(node.id)), "")
        .isEmpty()) {
      if (hierarchy.hasTenant()
          && !(Hibernate.isInitialized(node.instance) && isOwnHiddenRow(node))) {
        throw foreign(hierarchy);
      }
      node.state = Node.State.HIDDEN;
    } else {
      node.state = wasStoredOnce(node) ? Node.State.GONE : Node.State.NEW;
    }
  }

  private void adopt(Node node, Object managed) {
    Hibernate.initialize(managed);
    Node real = classify(managed);
    node.type = real.type;
    node.instance = real.instance;
    node.state = real.state;
  }

  /** The tenant of a detached copy can be forged, so the tenant column of its entries has a say. */
  private boolean isOwnHiddenRow(Node node) {
    return !work.entries()
        .hasAtLeast(1, EntryStore.of(ref(node)).and(Sql.of("tenant <> ?", work.tenant())));
  }

  private boolean wasStoredOnce(Node node) {
    if (node.hierarchy().hasGeneratedIds() || !Hibernate.isInitialized(node.instance)) {
      return true;
    }
    Draft draft = work.unit().drafts().find(node.instance);
    Link link = Link.of(node.instance);
    return (draft != null && draft.wasDeleted()) || (link != null && link.wasEverAttached());
  }

  private void checkTenant(Hierarchy hierarchy, Object instance) {
    String tenant = hierarchy.tenantOf(instance);
    if (tenant != null && !tenant.equals(work.tenant())) {
      throw foreign(hierarchy);
    }
  }

  private static IllegalArgumentException foreign(Hierarchy hierarchy) {
    return new IllegalArgumentException(
        "The "
            + hierarchy.entityType()
            + " belongs to another tenant; use a session of that tenant");
  }
}
