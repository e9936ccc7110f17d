package dev.permittable.acl.jpa.change.write.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Draws the edits of one flush. It keeps just enough of their effect to draw ones that can be
 * stored.
 */
final class Edits {
  /** One edit, which can be repeated in another entity manager. */
  record Edit(String text, Consumer<Workspace> action) {
    @Override
    public String toString() {
      return text;
    }
  }

  private static final List<String> DOCS = List.of("Doc", "Memo");

  private final Random random;
  private final Layout layout;
  private final Tables tables;
  private final AtomicInteger tags;
  private final List<String> rows;
  private final Set<String> used = new HashSet<>();
  private final Set<String> moved = new HashSet<>();
  private int drawn;

  /** Whether a row was changed or removed between its persist and its flush. */
  boolean revisitsNewRow;

  /** Whether a new document was removed, which a soft delete leaves in its table unseen. */
  boolean removesNewDoc;

  Edits(Random random, Layout layout, Tables tables, AtomicInteger tags) {
    this.random = random;
    this.layout = layout;
    this.tables = tables;
    this.tags = tags;
    rows = new ArrayList<>(tables.rows().keySet());
  }

  Edit next() {
    drawn++;
    String tag = pick(List.of("Folder", "Doc", "Memo", "Label", "Pin"));
    int kind = random.nextInt(12);
    if (tag == null || (kind < 4 && random.nextInt(30) > rows.size() - 8)) {
      return create();
    }
    revisitsNewRow |= !tables.rows().containsKey(tag);
    Edit edit = kind < 4 ? remove(tag) : kind < 6 ? link(tag) : kind < 8 ? move(tag) : null;
    return edit != null ? edit : set(tag);
  }

  private String pick(List<String> kinds) {
    List<String> some =
        rows.stream().filter(tag -> kinds.stream().anyMatch(tag::startsWith)).toList();
    return some.isEmpty() ? null : some.get(random.nextInt(some.size()));
  }

  /** A row that an edit refers to, and that therefore stays. */
  private String target(List<String> kinds) {
    String tag = pick(kinds);
    used.add(tag);
    return tag;
  }

  private static boolean isDoc(String tag) {
    return DOCS.stream().anyMatch(tag::startsWith);
  }

  private Map.Entry<String, Optional<Object>> setting(String tag) {
    List<String> names = new ArrayList<>(List.of("title", "title", "grade", "owner"));
    names.addAll(
        isDoc(tag)
            ? List.of("reviewer")
            : tag.startsWith("Pin") ? List.of("doc", "doc", "doc") : List.of());
    String name = names.get(random.nextInt(names.size()));
    Object value =
        switch (name) {
          case "title" -> "t" + random.nextInt(3);
          case "grade" -> random.nextInt(5);
          case "doc" -> target(DOCS);
          default -> target(List.of("Person"));
        };
    return Map.entry(name, Optional.ofNullable(random.nextInt(6) == 0 ? null : value));
  }

  private Edit set(String tag) {
    var setting = setting(tag);
    Object value = setting.getValue().orElse(null);
    // A merge makes an enhanced entity forget its earlier changes, which a partial update then
    // loses.
    boolean merges =
        random.nextInt(3) == 0
            && (drawn == 1
                || !layout.has(Layout.Trait.ENHANCED)
                || !layout.has(Layout.Trait.DYNAMIC_UPDATE));
    return merges
        ? new Edit(
            "merge " + tag + " with " + setting, work -> work.merge(tag, setting.getKey(), value))
        : new Edit(
            "set " + tag + " " + setting,
            work -> work.item(tag).set(setting.getKey(), work.value(value)));
  }

  private Edit link(String tag) {
    boolean keeps = tag.startsWith("Folder");
    String attribute =
        keeps ? "keeps" : List.of("editors", "labels", "notes").get(random.nextInt(3));
    String source = keeps ? pick(List.of("Person")) : tag;
    String element =
        switch (attribute) {
          case "keeps" -> tag;
          case "notes" -> "n" + random.nextInt(2);
          default -> target(List.of(attribute.equals("labels") ? "Label" : "Person"));
        };
    used.add(element);
    boolean adds = random.nextInt(3) > 0;
    boolean replaces = random.nextInt(4) == 0;
    return element == null || !(keeps || isDoc(tag))
        ? null
        : new Edit(
            "%s %s.%s %s%s"
                .formatted(
                    adds ? "link" : "unlink", source, attribute, element, replaces ? " anew" : ""),
            work -> work.link(work.item(source), attribute, element, adds, replaces));
  }

  private Edit move(String tag) {
    String to = random.nextInt(6) == 0 ? null : target(List.of("Folder"));
    String from = to != null && random.nextBoolean() ? null : tables.parent(tag);
    if (!(isDoc(tag) || tag.startsWith("Folder")) || !moved.add(tag)) {
      return null;
    }
    used.add(tables.parent(tag));
    return new Edit(
        "move " + tag + " from " + from + " to " + to, work -> work.move(work.item(tag), from, to));
  }

  private Edit create() {
    String tag =
        List.of("Folder", "Folder", "Doc", "Doc", "Memo", "Label", "Pin").get(random.nextInt(7))
            + tags.incrementAndGet();
    String owner = random.nextInt(4) == 0 ? null : target(List.of("Person"));
    String parent =
        (isDoc(tag) || tag.startsWith("Folder")) && random.nextInt(5) > 0
            ? target(List.of("Folder"))
            : null;
    var setting = setting(tag);
    List<String> ways = List.of("persist", "persist first", "merge", "cascade");
    boolean cascades = parent != null && isDoc(tag) && layout.key != Layout.Key.PLAIN_COLUMN;
    String way = ways.get(random.nextInt(cascades ? 4 : 3));
    boolean placesLater =
        way.equals("persist first") || (isDoc(tag) && layout.key == Layout.Key.COLLECTION);
    revisitsNewRow |= way.equals("persist first");
    moved.add(tag);
    if (!way.equals("cascade")) {
      rows.add(tag);
    }
    return new Edit(
        "%s %s of %s in %s with %s".formatted(way, tag, owner, parent, setting),
        work -> {
          Item item =
              way.equals("persist first") ? work.persist(work.blank(tag), false) : work.blank(tag);
          item.set("owner", work.item(owner));
          item.set(setting.getKey(), work.value(setting.getValue().orElse(null)));
          if (way.equals("cascade")) {
            work.cascade(item, parent);
            return;
          } else if (parent != null && !placesLater) {
            work.move(item, null, parent);
          }
          item = work.persist(item, way.equals("merge"));
          if (parent != null && placesLater) {
            work.move(item, null, parent);
          }
        });
  }

  /** Removes a row with all below it, or leaves the documents of a folder that lets them go. */
  private Edit remove(String tag) {
    List<String> gone = new ArrayList<>(List.of(tag));
    for (int i = 0; i < gone.size(); i++) {
      String parent = gone.get(i);
      tables.rows().keySet().stream()
          .filter(child -> parent.equals(tables.parent(child)) && !gone.contains(child))
          .filter(
              child -> !isDoc(child) || layout.key != Layout.Key.COLLECTION || random.nextBoolean())
          .forEach(gone::add);
    }
    if (gone.stream()
        .anyMatch(
            one ->
                used.contains(one)
                    || moved.contains(one) != !tables.rows().containsKey(one)
                    || !rows.contains(one))) {
      return null;
    }
    rows.removeAll(gone);
    removesNewDoc |= isDoc(tag) && !tables.rows().containsKey(tag);
    rows.stream().filter(left -> gone.contains(tables.parent(left))).forEach(moved::add);
    used.add(tables.parent(tag));
    List<String> referrers = rows.stream().filter(tables.rows()::containsKey).toList();
    Collections.reverse(gone);
    return new Edit(
        "remove " + gone,
        work -> {
          for (String one : gone) {
            referrers.forEach(referrer -> unlink(work, referrer, one));
          }
          gone.forEach(one -> work.remove(one, isDoc(one) ? tables.parent(one) : null));
        });
  }

  private void unlink(Workspace work, String referrer, String target) {
    for (String attribute : List.of("labels", "keeps")) {
      if (tables.values(referrer, attribute).contains(target)) {
        work.link(work.item(referrer), attribute, target, false, false);
      }
    }
    if (tables.values(referrer, "doc").contains(target)) {
      work.item(referrer).set("doc", null);
    }
  }
}
