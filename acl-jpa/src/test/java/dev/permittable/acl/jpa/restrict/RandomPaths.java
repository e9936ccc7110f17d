package dev.permittable.acl.jpa.restrict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** Draws paths through the {@link Bookshop} from the aliases that a query has in scope. */
class RandomPaths {
  record Link(String attribute, String target, boolean many) {}

  record Alias(String name, String type) {}

  static final Map<String, List<Link>> LINKS =
      Map.of(
          "Book",
          List.of(
              new Link("shelf", "Shelf", false),
              new Link("prequel", "Book", false),
              new Link("cover", "Cover", false),
              new Link("sequels", "Book", true),
              new Link("reviews", "Review", true)),
          "Shelf",
          List.of(
              new Link("display.pick", "Book", false),
              new Link("books", "Book", true),
              new Link("favourites", "Book", true)),
          "Review",
          List.of(new Link("book", "Book", false)),
          "Cover",
          List.of(new Link("book", "Book", false)));

  private static final Map<String, String> NUMBERS =
      Map.of("Book", "pages", "Shelf", "display.height", "Review", "stars", "Cover", "width");

  final Random random;

  RandomPaths(Random random) {
    this.random = random;
  }

  /** A condition between two rows, by a foreign key if they have one. */
  String tie(Alias one, Alias other) {
    for (List<Alias> pair : List.of(List.of(one, other), List.of(other, one))) {
      for (Link link : LINKS.get(pair.get(0).type)) {
        if (!link.many
            && link.target.equals(pair.get(1).type)
            && !pair.get(0).type.equals("Cover")
            && random.nextInt(5) > 0) {
          String id = pick("", ".id");
          return pair.get(0).name
              + "."
              + link.attribute
              + id
              + pick(" = ", " = ", " = ", " <> ")
              + pair.get(1).name
              + id;
        }
      }
    }
    return own(one) + " = " + own(other);
  }

  String column(List<Alias> scope) {
    Alias row = random.nextInt(3) == 0 ? any(scope) : entity(scope);
    return random.nextBoolean() ? row.name + ".id" : own(row);
  }

  static String own(Alias row) {
    return row.name + "." + NUMBERS.get(row.type);
  }

  /** A path of one or two to-one steps. */
  Alias entity(List<Alias> scope) {
    Alias at = any(scope);
    for (int steps = random.nextInt(5) == 0 ? 2 : 1; steps > 0; steps--) {
      Link link = any(LINKS.get(at.type).stream().filter(each -> !each.many).toList());
      at = new Alias(at.name + "." + link.attribute, link.target);
    }
    return at;
  }

  Optional<Alias> collection(List<Alias> scope) {
    Alias owner = any(scope);
    List<Link> links = LINKS.get(owner.type).stream().filter(Link::many).toList();
    return links.isEmpty()
        ? Optional.empty()
        : Optional.of(any(links))
            .map(link -> new Alias(owner.name + "." + link.attribute, link.target));
  }

  static Alias last(List<Alias> scope) {
    return scope.get(scope.size() - 1);
  }

  <T> T any(List<T> among) {
    return among.get(random.nextInt(among.size()));
  }

  String pick(String... among) {
    return any(List.of(among));
  }
}
