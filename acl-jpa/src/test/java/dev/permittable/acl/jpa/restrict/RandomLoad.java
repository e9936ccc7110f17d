package dev.permittable.acl.jpa.restrict;

import dev.permittable.acl.jpa.restrict.Sample.Reading;
import dev.permittable.acl.jpa.restrict.Sample.Settings;
import jakarta.persistence.LockModeType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.hibernate.Version;

/** Asks for entities as a repository does: with fetch joins or a graph, a page and a lock. */
final class RandomLoad extends RandomClauses {
  private final List<Alias> scope = new ArrayList<>();
  private final String declared = declare(scope);
  private final Alias root = scope.get(0);
  private final List<String> graph = new ArrayList<>();
  private final StringBuilder fetches = new StringBuilder();

  RandomLoad(Random random) {
    super(random);
  }

  Sample sample() {
    boolean byGraph = random.nextBoolean();
    for (Link link : root.type().links) {
      // Values are what a fetch join may load beside a restriction, so they come more often.
      if (link.target() == Type.NUMBER
          ? random.nextInt(4) > 0
          : random.nextInt(root.type().links.size()) < (byGraph ? 2 : 1)) {
        load(link, byGraph);
      }
    }
    String joins = joins(scope, 1);
    String where = random.nextBoolean() ? "" : where(scope, 1);
    if (byGraph) {
      // Hibernate loses elements when the rows of two collections of a graph come interleaved.
      scope.removeIf(alias -> alias.type() == Type.NUMBER);
    }
    String order = order(scope);
    Reading reading =
        any(List.of(Reading.LIST, Reading.LIST, Reading.LIST, Reading.STREAM, Reading.SCROLL));
    boolean limited = random.nextInt(3) > 0;
    boolean inText = limited && random.nextInt(5) == 0;
    // Hibernate itself would count the rows of a graph's collection towards such a limit.
    if (!graph.isEmpty() && (reading != Reading.LIST || (inText && isHibernate6()))) {
      limited = inText = false;
    }
    boolean bySetting = limited && !inText;
    Settings settings =
        new Settings(
            reading,
            bySetting ? random.nextInt(3) : 0,
            bySetting ? 1 + random.nextInt(4) : -1,
            random.nextInt(4) > 0 ? LockModeType.NONE : any(List.of(LockModeType.values())),
            declared.split(" ", -1)[0],
            pick("fetchgraph", "loadgraph"),
            graph);
    boolean loads = !graph.isEmpty() || !fetches.isEmpty();
    usual &= !(loads && settings.increments()) && !(inText && reading != Reading.LIST);
    usual &=
        !settings.lock().name().startsWith("PESSIMISTIC")
            || !((where + order).matches(".*\\.\\w+\\.(id|isbn).*")
                || fetches.indexOf(".cited") >= 0);
    // Hibernate cuts these pages wrongly.
    sound &=
        !(loads && limited && (order.contains("size(") || joins.matches(" (\\w+ )?join [A-Z].*")));
    sound &= !(limited && !joins.isEmpty() && graph.stream().anyMatch(path -> path.contains(".")));
    // Hibernate 7.4 forgets the subclass in these.
    sound &= !(loads && limited && declared.startsWith("Reprint") && !isHibernate6());
    usual &= !(graph.contains("books") && (joins + where).contains(".books x"));
    // A graph should change no row, and makes Hibernate take a left join for these paths.
    for (String path : graph) {
      sound &=
          !(where + order)
              .matches(
                  ".*x0\\."
                      + path.replaceFirst("(?<!display)\\..*", "")
                      + "\\.(shelf|section|prequel|cover|book|basis|display).*");
    }
    return sample(
        "select x0 from "
            + declared
            + fetches
            + joins
            + where
            + order
            + (inText ? " limit 3 offset 1" : ""),
        settings);
  }

  private static boolean isHibernate6() {
    return Version.getVersionString().startsWith("6.");
  }

  private void load(Link link, boolean byGraph) {
    Optional<Link> next =
        link.many() || link.attribute().contains(".") || random.nextBoolean()
            ? Optional.empty()
            : Optional.of(any(link.target().links)).filter(each -> !each.attribute().contains("."));
    if (byGraph) {
      graph.add(link.attribute() + next.map(each -> "." + each.attribute()).orElse(""));
      return;
    }
    Alias fetched = new Alias("f" + fetches.length(), link.target());
    fetches.append(fetch(root, link)).append(" ").append(fetched.name());
    next.ifPresent(each -> fetches.append(fetch(fetched, each)));
    leftToOne = true;
    if (next.filter(Link::many).isPresent()) {
      usual = false;
    } else if (!link.many() && random.nextBoolean()) {
      scope.add(fetched);
    }
  }

  private String fetch(Alias owner, Link link) {
    usual &= !link.many() || Set.of(Type.NUMBER, Type.REVIEW, Type.DISPLAY).contains(link.target());
    return pick(" join", " left join", " left join") + " fetch " + owner.follow(link).name();
  }
}
