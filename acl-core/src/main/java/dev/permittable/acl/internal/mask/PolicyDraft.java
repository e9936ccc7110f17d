package dev.permittable.acl.internal.mask;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;
import java.util.ArrayList;
import java.util.List;

/** Takes down what a policy declares. */
final class PolicyDraft implements Policy.Routes {
  private final List<Section> sections = new ArrayList<>();
  private final Section fallback = new Section(List.of());
  private final List<Condition> registered = new ArrayList<>();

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
