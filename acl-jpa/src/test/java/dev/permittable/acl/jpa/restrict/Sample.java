package dev.permittable.acl.jpa.restrict;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Query;
import java.util.List;

/**
 * A statement, and how it is run.
 *
 * @param usual whether a refusal would be a failure
 * @param sound false where Hibernate itself at times joins the wrong tables; its answer is then no
 *     standard
 */
record Sample(String jpql, Settings settings, boolean usual, boolean sound) {
  enum Reading {
    LIST,
    STREAM,
    SCROLL,
    UPDATE
  }

  /**
   * @param most negative for no limit
   * @param root the entity that the graph starts from
   * @param graph paths of attributes, such as {@code prequel.marks}
   */
  record Settings(
      Reading reading,
      int first,
      int most,
      LockModeType lock,
      String root,
      String hint,
      List<String> graph) {
    static Settings of(Reading reading) {
      return new Settings(reading, 0, -1, LockModeType.NONE, "", "", List.of());
    }

    boolean increments() {
      return lock == LockModeType.WRITE || lock.name().endsWith("INCREMENT");
    }

    Query applyTo(Query query, EntityManager em) {
      if (first > 0) {
        query.setFirstResult(first);
      }
      if (most >= 0) {
        query.setMaxResults(most);
      }
      if (lock != LockModeType.NONE) {
        query.setLockMode(lock);
      }
      return graph.isEmpty() ? query : query.setHint("jakarta.persistence." + hint, graph(em));
    }

    private EntityGraph<?> graph(EntityManager em) {
      EntityGraph<?> made =
          em.getMetamodel().getEntities().stream()
              .filter(type -> type.getName().equals(root))
              .map(type -> em.createEntityGraph(type.getJavaType()))
              .findFirst()
              .orElseThrow();
      for (String path : graph) {
        String[] steps = path.split("\\.", -1);
        if (steps.length == 1) {
          made.addAttributeNodes(path);
        } else {
          made.addSubgraph(steps[0]).addAttributeNodes(steps[1]);
        }
      }
      return made;
    }
  }

  /** Such a sample's order leaves no two different rows tied. */
  boolean isOrdered() {
    return jpql.contains(" order by ");
  }

  boolean mayWrite() {
    return settings.reading == Reading.UPDATE || settings.increments();
  }

  @Override
  public String toString() {
    return settings.equals(Settings.of(Reading.LIST)) ? jpql : jpql + "\n  with " + settings;
  }
}
