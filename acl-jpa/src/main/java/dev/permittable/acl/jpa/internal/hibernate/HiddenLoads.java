package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.Association;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.InitializeCollectionEvent;
import org.hibernate.event.spi.InitializeCollectionEventListener;
import org.hibernate.event.spi.LoadEvent;
import org.hibernate.event.spi.LoadEventListener;
import org.hibernate.event.spi.PostLoadEvent;
import org.hibernate.event.spi.PostLoadEventListener;

/**
 * Tells through which associations an application can meet a row that its actor may not read, and
 * under {@code permittable.hidden_loads} when it does.
 */
final class HiddenLoads
    implements PostLoadEventListener, LoadEventListener, InitializeCollectionEventListener {
  private static final System.Logger LOG = System.getLogger(Enforced.class.getName());

  private final Scopes scopes;
  private final Map<Class<?>, List<Association>> exposed = new LinkedHashMap<>();

  private HiddenLoads(Scopes scopes) {
    this.scopes = scopes;
    Model model = scopes.factory().model();
    for (MappedClass type : model.mapping().within(Object.class)) {
      exposed.put(
          type.javaClass(),
          Association.of(model.mapping(), type).stream()
              .filter(
                  one -> scopes.factory().views().unreadable().mayInclude(one.path().endClass()))
              .toList());
    }
  }

  /** Comes once the factory is built. */
  static void start(Scopes scopes, EventListenerRegistry registry) {
    if (scopes.factory().views().unreadable().isEmpty()) {
      return;
    }
    HiddenLoads loads = new HiddenLoads(scopes);
    List<String> names =
        loads.exposed.values().stream()
            .flatMap(List::stream)
            .filter(loads::isDeclaredThere)
            .map(Association::toString)
            .sorted()
            .toList();
    if (!names.isEmpty()) {
      LOG.log(
          System.Logger.Level.INFO,
          "Code that walks these associations can meet rows that its actor may not read: "
              + String.join(", ", names)
              + ". Use a query or actor.filter there; permittable.hidden_loads=throw shows in tests where it happens");
    }
    if (!scopes.factory().settings().hiddenLoads().equals("off")) {
      registry.getEventListenerGroup(EventType.POST_LOAD).appendListener(loads);
      registry.getEventListenerGroup(EventType.LOAD).appendListener(loads);
      registry.getEventListenerGroup(EventType.INIT_COLLECTION).appendListener(loads);
    }
  }

  private boolean isDeclaredThere(Association one) {
    return exposed.entrySet().stream()
        .noneMatch(
            other ->
                other.getKey() != one.owner()
                    && other.getKey().isAssignableFrom(one.owner())
                    && other.getValue().stream()
                        .anyMatch(same -> same.path().dotted().equals(one.path().dotted())));
  }

  /** What has come along with an entity, eagerly or by a fetch. */
  @Override
  public void onPostLoad(PostLoadEvent event) {
    check(event, List.of(event.getEntity()), (association, held) -> Hibernate.isInitialized(held));
  }

  /**
   * A proxy does not know through which association it was reached, so each that holds it is named.
   */
  @Override
  public void onLoad(LoadEvent event, LoadType type) {
    Object loaded = event.getResult();
    if (type == LoadEventListener.IMMEDIATE_LOAD && loaded != null) {
      SessionAccess access = scopes.session(Objects.requireNonNull(Events.session(event))).access;
      check(
          event,
          List.copyOf(access.managedEntities()),
          (association, held) -> Objects.equals(access.identity(held), access.identity(loaded)));
    }
  }

  @Override
  public void onInitializeCollection(InitializeCollectionEvent event) {
    String role = event.getCollection().getRole();
    check(
        event,
        Stream.ofNullable(event.getCollection().getOwner()).toList(),
        (association, held) ->
            IntStream.rangeClosed(1, association.path().steps().size())
                .anyMatch(
                    steps ->
                        role.endsWith(
                            association.path().steps().stream()
                                .limit(steps)
                                .map(step -> '.' + step.name())
                                .collect(Collectors.joining()))));
  }

  private void check(Object event, List<Object> owners, BiPredicate<Association, Object> isMet) {
    Acting acting = scopes.factory().acting();
    if (acting.liftsReads() || !(Events.session(event) instanceof SessionImplementor session)) {
      return;
    }
    SessionScope scope = scopes.session(session);
    if (scope.calls > 0 || scope.access instanceof Witness || ActingBlock.isBusy(scope)) {
      return;
    }
    Set<String> met = new TreeSet<>();
    for (Object owner : owners) {
      for (Association association : exposed.getOrDefault(owner.getClass(), List.of())) {
        List<Object> held =
            association.held(owner).stream().filter(one -> isMet.test(association, one)).toList();
        ActorRequest actor =
            held.isEmpty() ? null : acting.orSupplied(acting.innermost()).request();
        // An owner that is hidden itself has been loaded only to be refused.
        if (actor != null
            && !isHidden(scope, actor, owner)
            && held.stream().anyMatch(one -> isHidden(scope, actor, one))) {
          met.add(association.toString());
        }
      }
    }
    if (!met.isEmpty()) {
      String message =
          String.join(" or ", met)
              + " has led to a row that the actor may not read; use a query or actor.filter in its place";
      if (scopes.factory().settings().hiddenLoads().equals("throw")) {
        throw new IllegalStateException(message);
      }
      LOG.log(System.Logger.Level.WARNING, message);
    }
  }

  private static boolean isHidden(SessionScope scope, ActorRequest actor, Object entity) {
    return ScopeLookup.enter(
        scope,
        at -> {
          Object instance = Objects.requireNonNullElse(at.access.managedCopy(entity), entity);
          String route = at.model.enforced().of(MappedUnit.classOf(instance)).read();
          return route != null
              && !at.entityDecisions
                  .decide(
                      at.entityDecisions.about(actor, List.of(instance)),
                      route,
                      at.entities.resolved(instance))
                  .allowed();
        });
  }
}
