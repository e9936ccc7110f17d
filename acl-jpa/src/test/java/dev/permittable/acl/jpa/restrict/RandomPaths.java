package dev.permittable.acl.jpa.restrict;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/** Draws paths through the {@link Bookshop} from the aliases that a query has in scope. */
class RandomPaths {
  /** What an alias stands for, with the paths to the number that names it and to its others. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists are filled once, below.
  enum Type {
    BOOK(".id", ".pages", ".isbn"),
    SHELF(".id", ".display.height"),
    REVIEW(".id", ".stars"),
    COVER(".id", ".width"),
    EDITION(".id.serial", ".copies", ".id.press"),
    DISPLAY(".height", ".height"),
    NUMBER("", "");

    final String id;
    final List<String> numbers;
    final List<Link> links = new ArrayList<>();

    Type(String id, String... numbers) {
      this.id = id;
      this.numbers = List.of(numbers);
    }

    static {
      BOOK.one("shelf", SHELF).one("prequel", BOOK).one("cover", COVER);
      BOOK.many("sequels", BOOK)
          .many("reviews", REVIEW)
          .many("editions", EDITION)
          .many("marks", NUMBER);
      SHELF.one("display.pick", BOOK).one("section", SHELF);
      SHELF
          .many("books", BOOK)
          .many("favourites", BOOK)
          .many("slots", BOOK)
          .many("windows", DISPLAY);
      REVIEW.one("book", BOOK).one("cited", BOOK).one("edition", EDITION);
      COVER.one("book", BOOK);
      EDITION.one("book", BOOK).one("basis", EDITION).many("errata", NUMBER);
      DISPLAY.one("pick", BOOK);
    }

    static Type of(String entity) {
      return switch (entity) {
        case "Novel", "Atlas" -> BOOK;
        case "Reprint" -> EDITION;
        default -> valueOf(entity.toUpperCase(Locale.ROOT));
      };
    }

    private Type one(String attribute, Type target) {
      links.add(new Link(attribute, target, false));
      return this;
    }

    private Type many(String attribute, Type target) {
      links.add(new Link(attribute, target, true));
      return this;
    }

    List<Link> links(boolean many) {
      return links.stream().filter(link -> link.many == many).toList();
    }
  }

  record Link(String attribute, Type target, boolean many) {}

  record Alias(String name, Type type) {
    Alias follow(Link link) {
      return new Alias(name + "." + link.attribute, link.target);
    }
  }

  final Random random;

  RandomPaths(Random random) {
    this.random = random;
  }

  /** A condition between two rows, by a foreign key if they have one. */
  String tie(Alias one, Alias other) {
    for (List<Alias> pair : List.of(List.of(one, other), List.of(other, one))) {
      Alias from = pair.get(0);
      Alias to = pair.get(1);
      for (Link link : from.type.links(false)) {
        if (link.target == to.type && from.type != Type.COVER && random.nextInt(3) > 0) {
          String key = pick("", link.attribute.equals("cited") ? ".isbn" : to.type.id);
          return from.follow(link).name + key + pick(" = ", " = ", " = ", " <> ") + to.name + key;
        }
      }
    }
    return own(one) + " = " + own(other);
  }

  String column(List<Alias> scope) {
    Alias row = random.nextInt(3) == 0 ? any(scope) : entity(scope);
    return random.nextBoolean() ? id(row) : own(row);
  }

  static String id(Alias row) {
    return row.name + row.type.id;
  }

  String own(Alias row) {
    return row.name + any(row.type.numbers);
  }

  /** An alias from which a path can go on. */
  Alias linked(List<Alias> scope) {
    return any(scope.stream().filter(alias -> alias.type != Type.NUMBER).toList());
  }

  /** A path of one or two to-one steps. */
  Alias entity(List<Alias> scope) {
    Alias at = linked(scope);
    for (int steps = random.nextInt(5) == 0 ? 2 : 1; steps > 0; steps--) {
      at = at.follow(any(at.type.links(false)));
    }
    return at;
  }

  /** A collection of an alias, or of an entity that a path leads to. */
  Optional<Alias> collection(List<Alias> scope) {
    Alias owner = random.nextInt(3) == 0 ? entity(scope) : any(scope);
    List<Link> links = owner.type.links(true);
    return links.isEmpty() ? Optional.empty() : Optional.of(owner.follow(any(links)));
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
