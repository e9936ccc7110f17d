package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Jta;
import dev.permittable.acl.jpa.support.Setup;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** How one seed maps the {@link World}, and which settings it runs under. */
final class Mapping {
  /** The ways in which applications differ. A seed has some; {@code model.traits} limits which. */
  enum Trait {
    IDS,
    FETCHING,
    PRESENCE,
    FILTERS,
    KEYS,
    VALUES,
    DRAFTS,
    CACHES,
    BATCHING,
    JTA,
    LEVELS,
    OWN_ROLES,
    ENDS,
    HISTORY
  }

  /** How the rows of a hierarchy can be absent. */
  enum Hiding {
    NONE,
    RESTRICTION,
    SOFT_DELETE
  }

  enum Status {
    PLAIN,
    PADDED,
    SALTED
  }

  enum Stage {
    NAME,
    ORDINAL,
    NULL_IS_OPEN,
    OLD_CODES
  }

  static final String FILTER = "view";
  static final List<String> ROOTS =
      List.of("Person", "Team", "Space", "Folder", "Doc", "Note", "Card", "Topic");

  /**
   * Little data would always get the same shape of SQL, so the seeds take turns with these. Each is
   * the reach that counts as wide, the milliseconds before a wide list starts to skip, the levels
   * that are climbed by joins, and the subjects that whoCan singles out.
   */
  private static final List<String> BOUNDS =
      List.of("2000,100,8,1000", "0,1000000,8,1000", "0,0,8,2", "0,1000000,1,1000", "8,2,3,4");

  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  final Map<String, String> ids = new TreeMap<>();
  final Map<String, Hiding> hiding = new TreeMap<>();
  final Set<String> eager = new TreeSet<>();
  final Set<String> filtered = new TreeSet<>();

  /** The join tables in which Hibernate only marks a link as deleted; known once they are made. */
  final List<String> softLinks = new ArrayList<>();

  final boolean filterByKey;
  final boolean cascades;
  final Status status;
  final Stage stage;
  final boolean yesNo;
  final String bounds;

  /** Whether each to-one association is read-only, and a twin beside it writes its column. */
  final boolean twins;

  /** Whether the items are {@code @Enforced}; the system then takes the steps. */
  final boolean enforced;

  Mapping(long seed, Engine engine) {
    Dice dice = new Dice(~(seed * 3 + List.of(Engine.values()).indexOf(engine)));
    String allowed = System.getProperty("model.traits", "");
    for (Trait trait : Trait.values()) {
      boolean drawn = dice.oneIn(2);
      if (allowed.isEmpty() ? drawn : List.of(allowed.split(",", -1)).contains(trait.name())) {
        traits.add(trait);
      }
    }
    if (has(Trait.IDS)) {
      // H2 keeps the padding of an id, which a mask cannot name.
      ids.put(
          "Person",
          dice.pick(
              engine == Engine.H2
                  ? List.of("Integer", "String")
                  : List.of("Integer", "String", "char")));
      ids.put("Team", has(Trait.KEYS) ? "Integer" : dice.pick(List.of("Long", "String")));
      ids.put("Space", dice.pick(List.of("char", "Long", "UUID")));
      ids.put("Folder", dice.pick(List.of("UUID", "Long", "Short")));
      ids.put("Doc", dice.pick(List.of("UUID", "Integer")));
    }
    for (String root : ROOTS) {
      // Hibernate cannot delete softly with a table for each class.
      List<Hiding> ways =
          root.equals("Card") ? List.of(Hiding.NONE, Hiding.RESTRICTION) : List.of(Hiding.values());
      hiding.put(root, has(Trait.PRESENCE) ? dice.pick(ways) : Hiding.NONE);
      if (hiding.get(root) == Hiding.SOFT_DELETE || (has(Trait.FETCHING) && dice.oneIn(3))) {
        eager.add(root);
      }
      if (has(Trait.FILTERS) && !root.equals("Card") && dice.oneIn(2)) {
        filtered.add(root);
      }
    }
    filterByKey = has(Trait.FILTERS) && dice.oneIn(3);
    cascades = has(Trait.PRESENCE) && dice.oneIn(2);
    status =
        has(Trait.VALUES)
            ? dice.pick(List.of(Status.PLAIN, Status.PADDED, Status.PADDED, Status.SALTED))
            : Status.PLAIN;
    stage = has(Trait.VALUES) ? dice.pick(List.of(Stage.values())) : Stage.NAME;
    yesNo = has(Trait.VALUES) && dice.oneIn(2);
    twins = has(Trait.KEYS) && !dice.oneIn(3);
    enforced = seed % 2 == 0;
    bounds = BOUNDS.get(Math.floorMod(seed, BOUNDS.size()));
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  Hiding hiding(Class<?> type) {
    return hiding.get(Declared.root(type).getSimpleName());
  }

  Setup settings(Setup plain) {
    Setup setup =
        plain.with("hibernate.max_fetch_depth", "1").with("permittable.internal.bounds", bounds);
    if (has(Trait.CACHES)) {
      setup = setup.cached().with("hibernate.criteria.plan_cache_enabled", "true");
    }
    if (has(Trait.BATCHING)) {
      setup = setup.with("hibernate.jdbc.batch_size", "30");
    }
    return has(Trait.JTA) ? Jta.of(setup) : setup;
  }

  @Override
  public String toString() {
    return "%s ids=%s hiding=%s eager=%s filtered=%s byKey=%s cascades=%s status=%s stage=%s yesNo=%s twins=%s enforced=%s bounds=%s"
        .formatted(
            traits,
            ids,
            hiding,
            eager,
            filtered,
            filterByKey,
            cascades,
            status,
            stage,
            yesNo,
            twins,
            enforced,
            bounds);
  }
}
