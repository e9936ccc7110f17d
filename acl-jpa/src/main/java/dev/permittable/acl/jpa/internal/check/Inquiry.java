package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.Grant;
import dev.permittable.acl.internal.decision.Stance;
import dev.permittable.acl.internal.decision.Verdict;
import dev.permittable.acl.internal.decision.World;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.model.AttributePath;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.Draft;
import dev.permittable.acl.jpa.internal.session.Loader;
import dev.permittable.acl.jpa.internal.session.Who;
import dev.permittable.acl.jpa.internal.session.Work;
import java.time.Clock;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** One actor's view of a session's entities, which is what the decision procedure runs on. */
public final class Inquiry implements World<Node> {
  private final Memory memory;
  private final Work work;
  private final Nodes nodes;
  private final Asker asker;
  private final @Nullable Who who;
  private final boolean grouped;
  private final Standing standing;
  private boolean actorSought;
  private @Nullable Object actorEntity;

  Inquiry(Memory memory, Asker asker) {
    this(memory, asker, memory::standing);
  }

  Inquiry(Memory memory, Asker asker, Function<Standing.Claim, Standing> standings) {
    this.memory = memory;
    this.asker = asker;
    work = memory.work();
    nodes = memory.nodes();
    who = asker.subject() == null ? null : work.subjects().resolve(asker.subject()).identified();
    grouped = who != null && hasGroups(who.hierarchy());
    standing = standings.apply(claim());
  }

  static boolean hasGroups(@Nullable Hierarchy hierarchy) {
    return hierarchy != null
        && hierarchy.classes().stream().anyMatch(type -> !type.groups().isEmpty());
  }

  /** Groups are the application's own associations, which can change at any time unnoticed. */
  @SuppressWarnings("ReferenceEquality") // An entity's own equals may be slow, or wrong here.
  boolean serves(Asker other) {
    return !grouped
        && (asker == other
            || (asker.subject() == other.subject()
                && asker.roles().equals(other.roles())
                && asker.arguments() == other.arguments()
                && asker.clock() == other.clock()));
  }

  private Standing.Claim claim() {
    if (who == null) {
      return new Standing.Claim(null, List.of(), List.of(), Set.of(), true);
    }
    if (who.subject().isRole()) {
      Set<String> roles = new HashSet<>(asker.roles());
      roles.add(who.subject().id());
      return new Standing.Claim(null, List.of(), List.of(), roles, true);
    }
    Map<String, Who> members = new TreeMap<>(Map.of(who.key(), who));
    if (grouped) {
      addGroups(actorEntity(), members);
    }
    return new Standing.Claim(
        who.subject(),
        members.keySet().stream().filter(key -> !key.equals(who.key())).toList(),
        members.values().stream().filter(Who::saved).map(Who::key).toList(),
        asker.roles(),
        true);
  }

  private void addGroups(@Nullable Object member, Map<String, Who> found) {
    EntityClass type = member == null ? null : work.model().find(member.getClass());
    if (member == null || type == null) {
      return;
    }
    for (AttributePath path : type.groups()) {
      for (Object entity : path.read(member, this::loaded)) {
        Who group = work.subjects().resolve(entity);
        if (found.putIfAbsent(group.key(), group) == null) {
          Standing.checkSize(found.size() - 1);
          if (hasGroups(group.hierarchy())) {
            addGroups(loaded(entity), found);
          }
        }
      }
    }
  }

  /** Whether the actor and all its groups have their rows. */
  public boolean isSaved() {
    Standing.Claim claim = standing.claim;
    return claim.own() == null || claim.saved().size() > claim.groups().size();
  }

  public Work work() {
    return work;
  }

  public Nodes nodes() {
    return nodes;
  }

  public Standing standing() {
    return memory.completed(standing);
  }

  Standing unreadStanding() {
    return standing;
  }

  public Verdict decide(String route, Node node) {
    if (!node.isPresent()) {
      return new Verdict.Question(subject(), route, ref(node)).denied(Decision.Cause.DELETED, null);
    }
    if (node.hierarchy().isTree()) {
      nodes.checkTree(node);
    }
    if (!standing.isComplete() && node.mayHaveEntries()) {
      // Before a rule asks for the roles alone, so that both come in one statement.
      memory.known(standing, node);
    }
    return Decider.decide(this, route, node);
  }

  /** The nodes of these entities, with their entries read together. */
  public List<Node> prefetch(Collection<?> entities) {
    entities.forEach(nodes::of);
    List<Node> resolved = entities.stream().map(nodes::resolved).toList();
    memory.fetch(standing, resolved);
    return resolved;
  }

  /**
   * Decides an application-wide action.
   *
   * @param exactCause whether to spend a statement on telling the two kinds of denial apart
   */
  public Verdict decide(String action, boolean exactCause) {
    String name = work.model().resolve(Names.action(action));
    Verdict.Question question = new Verdict.Question(subject(), name, null);
    Grant grant = grant(name);
    if (grant != null && (!grant.action().equals("*") || memory.isRegistered(name))) {
      return question.byGrant(grant, null);
    }
    boolean open =
        work.unit().settings().unregisteredActionsArePublic() && !name.startsWith("acl#");
    if ((open || exactCause) && !memory.isRegistered(name)) {
      return open ? question.open() : question.denied(Decision.Cause.UNDECLARED, null);
    }
    return question.denied(Decision.Cause.NOTHING, null);
  }

  @Override
  public EntitySpec spec(Node node) {
    return node.type.spec();
  }

  @Override
  public EntityRef ref(Node node) {
    return nodes.ref(node);
  }

  @Override
  public Object instance(Node node) {
    return node.instance;
  }

  @Override
  public @Nullable Node parent(Node node, String route) {
    Node parent = node.type.parentFor(route) == null ? null : nodes.parent(node);
    if (parent != null && parent.hierarchy() != node.hierarchy() && parent.hierarchy().isTree()) {
      nodes.checkTree(parent);
    }
    return parent;
  }

  @Override
  public Stance stance(Node node, RouteSpec route) {
    if (node.mayHaveEntries()) {
      return memory.known(standing, node).stance(route, standing);
    }
    Draft draft = work.unit().drafts().find(node.instance);
    return standing()
        .stance(
            route,
            draft == null
                ? Map.of()
                : draft.replay(work.subjects()::keyOf).getOrDefault(route.route(), Map.of()));
  }

  @Override
  public @Nullable Grant grant(String route) {
    return standing().grant(route);
  }

  @Override
  public @Nullable Subject subject() {
    return who == null ? null : who.subject();
  }

  /** The managed instance, so that a stale or altered copy of the actor has no say. */
  @Override
  public @Nullable Object actorEntity() {
    Hierarchy hierarchy = who == null ? null : who.hierarchy();
    if (!actorSought && who != null && hierarchy != null) {
      Object given = who.entity();
      Object found =
          given == null
              ? new Loader(work, hierarchy).one(who.subject().id())
              : work.entityManager().contains(given)
                  ? given
                  : work.entityManager()
                      .find(hierarchy.rootClass(), hierarchy.rawId(given, work.session()));
      actorEntity = found == null ? null : loaded(found);
      actorSought = true;
    }
    return actorEntity;
  }

  @Override
  public boolean hasRole(String role) {
    return standing().roles().contains(role);
  }

  @Override
  public boolean can(String action) {
    return decide(action, false).allowed();
  }

  @Override
  public Clock clock() {
    return asker.clock();
  }

  @Override
  public Map<String, Object> arguments() {
    return asker.arguments();
  }

  @Override
  public List<Object> values(Object entity, List<String> path) {
    return work.model().path(entity.getClass(), path).read(entity, this::loaded);
  }

  @Override
  public List<Object> actorValues(List<String> path) {
    Object actor = actorEntity();
    return actor != null && work.model().hasPath(actor.getClass(), path)
        ? values(actor, path)
        : List.of();
  }

  @Override
  public boolean isActor(Object entity) {
    Hierarchy hierarchy = who == null ? null : who.hierarchy();
    return who != null
        && hierarchy != null
        && (entity == who.entity()
            || (hierarchy.rootClass().isAssignableFrom(Model.classOf(entity))
                && who.subject().id().equals(hierarchy.idOf(entity, work.session()))));
  }

  @Override
  public @Nullable Object identity(Object value) {
    EntityPersister persister = work.model().persister(Model.classOf(value));
    if (persister == null) {
      return null;
    }
    Object id =
        value instanceof HibernateProxy proxy
            ? proxy.getHibernateLazyInitializer().getInternalIdentifier()
            : persister.getIdentifier(value, work.session());
    return id == null
        ? value
        : work.session()
            .generateEntityKey(id, persister.getRootEntityDescriptor().getEntityPersister());
  }

  @Override
  public @Nullable Object loaded(Object entity) {
    if (Hibernate.isInitialized(entity)) {
      return Hibernate.unproxy(entity);
    }
    Object id = work.unit().factory().getPersistenceUnitUtil().getIdentifier(entity);
    Object found = work.entityManager().find(Model.classOf(entity), id);
    Hibernate.initialize(found);
    return found == null ? null : Hibernate.unproxy(found);
  }
}
