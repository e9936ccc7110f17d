package dev.permittable.acl.jpa.internal.api;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.rule.Certainty;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Evaluation;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.internal.check.Asker;
import dev.permittable.acl.jpa.internal.check.Inquiry;
import dev.permittable.acl.jpa.internal.check.Memory;
import dev.permittable.acl.jpa.internal.check.Node;
import dev.permittable.acl.jpa.internal.check.Prospects;
import dev.permittable.acl.jpa.internal.check.Standing;
import dev.permittable.acl.jpa.internal.entry.EntityPermissions;
import dev.permittable.acl.jpa.internal.filter.ListFilter;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.Loader;
import dev.permittable.acl.jpa.internal.session.Sessions;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Actor} over an entity manager. */
final class SessionActor implements Actor {
  private final Sessions sessions;
  private final Model model;
  private final Asker asker;

  SessionActor(Sessions sessions, Asker asker) {
    this.sessions = sessions;
    this.asker = asker;
    model = sessions.unit().model();
  }

  private <T> T ask(Function<Inquiry, T> question) {
    return sessions.call(work -> question.apply(Memory.of(work).inquiry(asker)));
  }

  @Override
  public @Nullable Subject subject() {
    Object subject = asker.subject();
    return subject == null
        ? null
        : sessions.call(work -> work.subjects().resolve(subject).identified().subject());
  }

  @Override
  public Actor withRoles(Collection<String> roles) {
    if (asker.subject() == null && !roles.isEmpty()) {
      throw new IllegalStateException(
          "An anonymous actor has no roles; start from acl.as(Subject.of(type, id))");
    }
    Set<String> all =
        Stream.concat(asker.roles().stream(), roles.stream().map(Names::role))
            .collect(Collectors.toUnmodifiableSet());
    Standing.checkSize(all.size());
    return new SessionActor(
        sessions, new Asker(asker.subject(), all, asker.arguments(), asker.clock()));
  }

  @Override
  public Actor withArgument(String name, Object value) {
    Map<String, Object> arguments = new HashMap<>(asker.arguments());
    arguments.put(name, value);
    return new SessionActor(
        sessions, new Asker(asker.subject(), asker.roles(), Map.copyOf(arguments), asker.clock()));
  }

  @Override
  public @Nullable Boolean permission(String route, Object entity) {
    return EntityPermissions.through(sessions, entity).permission(route, asker.subject());
  }

  @Override
  public boolean can(String route, Object entity) {
    return observed(explain(route, entity)).allowed();
  }

  @Override
  public boolean can(String route, Class<?> type) {
    return can(route, (Object) type);
  }

  @Override
  public boolean can(String action) {
    return observed(ask(inquiry -> inquiry.decide(action, !sessions.unit().listeners().isEmpty())))
        .allowed();
  }

  @Override
  public boolean couldEver(String route, Class<?> type) {
    return ask(
        inquiry -> new Prospects(inquiry).couldEver(model.resolve(route), model.permittable(type)));
  }

  @Override
  public void check(String route, Object entity) {
    demand(explain(route, entity));
  }

  @Override
  public void check(String action) {
    demand(explain(action));
  }

  private void demand(Decision decision) {
    if (!observed(decision).allowed()) {
      throw new ForbiddenException(decision);
    }
  }

  private Decision observed(Decision decision) {
    List<AclListener> listeners = sessions.unit().listeners();
    if (!listeners.isEmpty()) {
      listeners.forEach(listener -> listener.decided(decision));
    }
    return decision;
  }

  @Override
  public Decision explain(String route, Object entity) {
    return ask(
        inquiry ->
            entity instanceof Class<?> type
                ? new Prospects(inquiry).decide(model.resolve(route), model.permittable(type))
                : inquiry.decide(model.resolve(route), inquiry.nodes().resolved(entity)));
  }

  @Override
  public Decision explain(String action) {
    return ask(inquiry -> inquiry.decide(action, true));
  }

  @Override
  public Set<String> roles() {
    return ask(inquiry -> inquiry.standing().roles());
  }

  @Override
  public boolean hasAnyRole(String... roles) {
    return !Collections.disjoint(listed("hasAnyRole", "role", Arrays.asList(roles)), roles());
  }

  @Override
  public boolean hasAllRoles(String... roles) {
    Set<String> wanted = listed("hasAllRoles", "role", Arrays.asList(roles));
    return roles().containsAll(wanted);
  }

  /** "All of none" would be true, and a list that came out empty must not allow. */
  private static Set<String> listed(String method, String kind, Collection<String> names) {
    if (names.isEmpty() || names.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException(
          method
              + " was given "
              + (names.isEmpty() ? "no " : "a null ")
              + kind
              + "; name at least one");
    }
    return new LinkedHashSet<>(names);
  }

  @Override
  public boolean satisfies(String rule, Object entity) {
    return ask(
        inquiry -> {
          Node node = inquiry.nodes().resolved(entity);
          Condition named = node.type().spec().rule(rule);
          return node.isPresent() && new Evaluation(inquiry).run(named, node.instance()).holds();
        });
  }

  @Override
  public boolean satisfies(String rule) {
    Condition named = model.actorRule(rule);
    return ask(inquiry -> Certainty.of(named, inquiry) == Certainty.ALWAYS);
  }

  @Override
  public Set<String> writableFields(String route, Object entity) {
    return explain(route, entity).allowed() ? fields(route, entity) : Set.of();
  }

  @Override
  public void checkFields(String route, Object entity, Collection<String> fields) {
    check(route, entity);
    Set<String> refused = new TreeSet<>(fields);
    refused.removeAll(fields(route, entity));
    if (!refused.isEmpty()) {
      throw new ForbiddenException(
          Names.plain(Objects.toString(subject(), "An anonymous actor"))
              + " may not write "
              + Names.plain(refused)
              + " on "
              + Names.quote(route)
              + "; leave those fields out");
    }
  }

  private Set<String> fields(String route, Object entity) {
    return ask(
        inquiry -> {
          Node node = entity instanceof Class ? null : inquiry.nodes().resolved(entity);
          EntityClass type = node == null ? model.permittable((Class<?>) entity) : node.type();
          return Decider.writable(
              type.spec().routes().get(model.resolve(route)),
              type.attributes(),
              rule ->
                  node == null
                      ? Certainty.of(rule, inquiry) == Certainty.ALWAYS
                      : new Evaluation(inquiry).run(rule, node.instance()).holds());
        });
  }

  @Override
  public <T> List<T> filter(String route, Collection<? extends T> entities) {
    return filterAll(Collections.singleton(route), entities);
  }

  @Override
  public <T> List<T> filterAll(Collection<String> routes, Collection<? extends T> entities) {
    return filter(listed("filterAll", "route", routes), true, entities);
  }

  @Override
  public <T> List<T> filterAny(Collection<String> routes, Collection<? extends T> entities) {
    return filter(listed("filterAny", "route", routes), false, entities);
  }

  private <T> List<T> filter(Set<String> routes, boolean all, Collection<? extends T> entities) {
    List<T> given = new ArrayList<>(entities);
    return ask(
        inquiry -> {
          List<Node> nodes = inquiry.prefetch(given);
          List<T> kept = new ArrayList<>();
          for (int i = 0; i < given.size(); i++) {
            Node node = nodes.get(i);
            Stream<Decision> decisions =
                routes.stream().map(route -> inquiry.decide(model.resolve(route), node));
            if (all
                ? decisions.allMatch(Decision::allowed)
                : decisions.anyMatch(Decision::allowed)) {
              kept.add(given.get(i));
            }
          }
          return kept;
        });
  }

  @Override
  public <T> TypedQuery<T> query(String route, Class<T> type) {
    Hierarchy hierarchy = model.permittable(type).hierarchy();
    CriteriaBuilder builder = sessions.entityManager().getCriteriaBuilder();
    CriteriaQuery<T> query = builder.createQuery(type);
    Root<T> root = query.from(type);
    return sessions
        .entityManager()
        .createQuery(
            query
                .select(root)
                .where(where(route, root, query))
                .orderBy(Loader.byId(builder, hierarchy, root)));
  }

  @Override
  public Predicate where(String route, From<?, ?> from, CommonAbstractCriteria query) {
    return sessions.call(
        work -> {
          work.pending().settle();
          // The flush before the query would write entries of a subject that the predicate left
          // out.
          if (!Memory.of(work).inquiry(asker).isSaved()) {
            work.autoFlush();
          }
          Inquiry inquiry = Memory.of(work).inquiry(asker);
          if (!inquiry.isSaved()) {
            throw new IllegalStateException(
                "The actor or one of its groups has no row yet; persist and flush it before asking for a list");
          }
          return ListFilter.of(inquiry, model.resolve(route), from, query);
        });
  }
}
