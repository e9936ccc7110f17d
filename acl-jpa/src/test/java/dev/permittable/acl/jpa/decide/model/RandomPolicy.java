package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.rule.Policy;
import java.util.function.Supplier;

/** Hands the rules of the current seed to the factory that is starting on this thread. */
abstract class RandomPolicy implements Policy {
  private static final ThreadLocal<RandomRules> CURRENT = new ThreadLocal<>();

  private final Class<?> type;

  RandomPolicy(Class<?> type) {
    this.type = type;
  }

  static <T> T using(RandomRules rules, Supplier<T> startUp) {
    CURRENT.set(rules);
    try {
      return startUp.get();
    } finally {
      CURRENT.remove();
    }
  }

  @Override
  public void define(Routes routes) {
    CURRENT.get().define(type, routes);
  }

  static final class OfSpace extends RandomPolicy {
    OfSpace() {
      super(World.Space.class);
    }
  }

  static final class OfFolder extends RandomPolicy {
    OfFolder() {
      super(World.Folder.class);
    }
  }

  static final class OfVault extends RandomPolicy {
    OfVault() {
      super(World.Vault.class);
    }
  }

  static final class OfDoc extends RandomPolicy {
    OfDoc() {
      super(World.Doc.class);
    }
  }

  static final class OfMemo extends RandomPolicy {
    OfMemo() {
      super(World.Memo.class);
    }
  }

  static final class OfNote extends RandomPolicy {
    OfNote() {
      super(World.Note.class);
    }
  }

  static final class OfCard extends RandomPolicy {
    OfCard() {
      super(World.Card.class);
    }
  }

  static final class OfTopic extends RandomPolicy {
    OfTopic() {
      super(World.Topic.class);
    }
  }
}
