package dev.permittable.acl.internal.mask;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes down what a policy declares. */
final class PolicyDraft implements Policy.Routes {
  private final List<Section> sections = new ArrayList<>();
  private final Section fallback = new Section(List.of());
  private final List<Condition> registered = new ArrayList<>();

  final List<Section> actions = new ArrayList<>();
  final Set<String> anonymousRoles = new TreeSet<>();
  final Map<String, Set<String>> reserved = new TreeMap<>();

  /** Runs a policy, noting its mistakes; null if it has any. */
  static @Nullable PolicyDraft of(Class<?> policy, Supplier<Policy> instance, Mistakes mistakes) {
    PolicyDraft draft = new PolicyDraft();
    return mistakes.attempt(policy, () -> instance.get().define(draft)) ? draft : null;
  }

  static Policy instantiate(Class<? extends Policy> policy) {
    try {
      var constructor = policy.getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (InvocationTargetException failure) {
      throw new IllegalArgumentException("its constructor threw " + failure.getCause(), failure);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalArgumentException(
          "a policy needs a constructor without parameters; add one", failure);
    }
  }

  boolean speaksForUnit() {
    return !actions.isEmpty() || !anonymousRoles.isEmpty() || !reserved.isEmpty();
  }

  @Override
  public Section onAction(String... names) {
    if (names.length == 0) {
      throw new IllegalArgumentException("onAction() has no action; give at least one");
    }
    Section section = new Section(Stream.of(names).map(Names::action).toList());
    actions.add(section);
    return section;
  }

  @Override
  public void anonymousRole(String role) {
    anonymousRoles.add(Names.role(role));
  }

  @Override
  public void reserveRole(String role, String... subjectTypes) {
    if (subjectTypes.length == 0) {
      throw new IllegalArgumentException(
          "the role " + Names.quote(role) + " is reserved for no type; name at least one");
    }
    Stream.of(subjectTypes)
        .map(Names::type)
        .forEach(reserved.computeIfAbsent(Names.role(role), key -> new TreeSet<>())::add);
  }

  List<Section> sections() {
    return sections;
  }

  List<Condition> registered() {
    return registered;
  }

  @Override
  public Section on(String... routes) {
    if (routes.length == 0) {
      throw new IllegalArgumentException(
          "on() has no route; give at least one, or use otherwise()");
    }
    Section section = new Section(List.of(routes));
    sections.add(section);
    return section;
  }

  @Override
  public Section otherwise() {
    return fallback;
  }

  @Override
  public void register(Rule rule) {
    if (!(rule instanceof Condition.Labelled labelled) || labelled.label() == null) {
      throw new IllegalArgumentException(
          "the registered rule " + Names.quote(rule.name()) + " has no name; call named() on it");
    }
    registered.add(labelled);
  }

  record Section(
      List<String> patterns,
      List<Condition> required,
      List<Condition> allowing,
      List<RouteSpec.FieldClause> writable,
      List<RouteSpec.FieldClause> readable)
      implements Policy.RouteRules {
    Section(List<String> patterns) {
      this(patterns, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    boolean isEmpty() {
      return required.isEmpty() && allowing.isEmpty() && !namesFields();
    }

    boolean namesFields() {
      return !writable.isEmpty() || !readable.isEmpty();
    }

    @Override
    public Section require(Rule rule) {
      required.add(Condition.of(rule));
      return this;
    }

    @Override
    public Section allow(Rule rule) {
      allowing.add(Condition.of(rule));
      return this;
    }

    @Override
    public Section writable(Fields fields) {
      writable.add(new RouteSpec.FieldClause(fields, null));
      return this;
    }

    @Override
    public Section writable(Fields fields, Rule when) {
      writable.add(new RouteSpec.FieldClause(fields, Condition.of(when)));
      return this;
    }

    @Override
    public Section readable(Fields fields) {
      readable.add(new RouteSpec.FieldClause(fields, null));
      return this;
    }

    @Override
    public Section readable(Fields fields, Rule when) {
      readable.add(new RouteSpec.FieldClause(fields, Condition.of(when)));
      return this;
    }
  }
}
