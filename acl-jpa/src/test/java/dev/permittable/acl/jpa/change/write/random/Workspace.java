package dev.permittable.acl.jpa.change.write.random;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Carries out edits in one entity manager, as an application with this layout would write them. */
final class Workspace {
  private final EntityManager em;
  private final Layout layout;
  private final Map<String, Long> stored;
  private final Map<String, Item> made = new HashMap<>();

  Workspace(EntityManager em, Layout layout, Tables start) {
    this.em = em;
    this.layout = layout;
    stored = start.ids();
  }

  /** A proxy for every other row, since a loaded entity and a proxy take different ways. */
  Item item(String tag) {
    Item known = made.get(tag);
    if (tag == null || (known != null && em.contains(known))) {
      return known;
    }
    Long id = known != null ? known.id() : stored.get(tag);
    Class<?> type = layout.classOf(tag);
    return (Item) (tag.hashCode() % 2 == 0 ? em.find(type, id) : em.getReference(type, id));
  }

  Object value(Object given) {
    return given instanceof String tag && Character.isUpperCase(tag.charAt(0)) ? item(tag) : given;
  }

  @SuppressWarnings("unchecked")
  private static Collection<Object> collection(Item item, String attribute) {
    return (Collection<Object>) item.get(attribute);
  }

  private static boolean isSame(Object one, Object other) {
    return (one instanceof Item item && other instanceof Item second)
        ? item.tag().equals(second.tag())
        : one.equals(other);
  }

  private static Collection<Object> copy(Collection<?> collection) {
    return collection instanceof Set ? new HashSet<>(collection) : new ArrayList<>(collection);
  }

  /** Adds an element or takes it out, in place or by setting a new collection. */
  void link(Item item, String attribute, Object given, boolean adds, boolean replaces) {
    Object element = value(given);
    Collection<Object> elements =
        replaces ? copy(collection(item, attribute)) : collection(item, attribute);
    List.copyOf(elements).stream().filter(one -> isSame(one, element)).forEach(elements::remove);
    if (adds) {
      elements.add(element);
    }
    if (replaces) {
      item.set(attribute, elements);
    }
  }

  /** With a collection for the key, the folder that it leaves may never hear of it. */
  void move(Item item, String from, String to) {
    Layout.Key key = item.tag().startsWith("Folder") ? Layout.Key.ASSOCIATION : layout.key;
    if (key == Layout.Key.PLAIN_COLUMN) {
      item.set("parentId", to == null ? null : item(to).id());
    } else if (key != Layout.Key.COLLECTION) {
      item.set("parent", item(to));
    } else {
      if (from != null) {
        collection(item(from), "docs").removeIf(one -> isSame(one, item));
      }
      if (to != null && collection(item(to), "docs").stream().noneMatch(one -> isSame(one, item))) {
        collection(item(to), "docs").add(item);
      }
    }
  }

  Item blank(String tag) {
    try {
      Item item = (Item) layout.classOf(tag).getConstructor().newInstance();
      item.set("tag", tag);
      item.set(
          "id", layout.ids == Layout.Ids.ASSIGNED ? Long.valueOf(tag.replaceAll("\\D", "")) : null);
      return item;
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  Item persist(Item item, boolean merges) {
    if (!merges) {
      em.persist(item);
    }
    Item managed = merges ? em.merge(item) : item;
    made.put(item.tag(), managed);
    return managed;
  }

  /** Leaves it to the flush to persist a new document. */
  void cascade(Item doc, String folder) {
    doc.set("parent", item(folder));
    collection(item(folder), "docs").add(doc);
    made.put(doc.tag(), doc);
  }

  /** Merges a copy such as a mapper makes, which differs in one attribute. */
  void merge(String tag, String attribute, Object given) {
    Item original = item(tag);
    Item copy = blank(tag);
    for (String name :
        List.of(
            "id",
            "version",
            "title",
            "grade",
            "owner",
            "touches",
            "parent",
            "parentId",
            "reviewer",
            "editors",
            "labels",
            "notes",
            "docs",
            "doc")) {
      Object value = original.get(name);
      if (value != null) {
        copy.set(name, value instanceof Collection<?> elements ? copy(elements) : value);
      }
    }
    copy.set(attribute, value(given));
    em.merge(copy);
  }

  void remove(String tag, String folder) {
    Item item = item(tag);
    boolean isListed =
        folder != null && collection(item(folder), "docs").removeIf(one -> isSame(one, item));
    if (!isListed || layout.key != Layout.Key.ASSOCIATION_WITH_ORPHANS) {
      em.remove(item);
    }
  }
}
