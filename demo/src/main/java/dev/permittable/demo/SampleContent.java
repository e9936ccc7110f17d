package dev.permittable.demo;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.AsSystem;
import dev.permittable.demo.model.Article;
import dev.permittable.demo.model.Blog;
import dev.permittable.demo.model.Category;
import dev.permittable.demo.model.Comment;
import dev.permittable.demo.model.User;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.io.ClassPathResource;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Fills the empty database with sample accounts and articles. */
@Component
class SampleContent implements ApplicationRunner {
  private final EntityManager entityManager;
  private final Acl acl;
  private final String passwordHash;

  SampleContent(EntityManager entityManager, Acl acl, PasswordEncoder passwords) {
    this.entityManager = entityManager;
    this.acl = acl;
    this.passwordHash = Objects.requireNonNull(passwords.encode("demo"));
  }

  @Override
  @AsSystem
  @Transactional
  public void run(ApplicationArguments arguments) throws IOException {
    User ada =
        store(
            new User("ada", "Ada", "The admin. May do anything, and manages roles.", passwordHash));
    User alice =
        store(
            new User(
                "alice", "Alice", "An author. Edits and shares her own articles.", passwordHash));
    User bob =
        store(
            new User(
                "bob", "Bob", "A reader. Sees what is public or shared with him.", passwordHash));
    User troy =
        store(new User("troy", "Troy", "Banned from commenting on the whole blog.", passwordHash));
    acl.roles().assign(ada, "admin");
    acl.roles().assign(alice, "author");

    Blog blog = store(new Blog("Field Notes"));
    acl.on(blog).deny("comments#create", troy);
    Map<String, Category> categories = new HashMap<>();
    for (String name : List.of("Garden", "Kitchen", "Outdoors", "Staff room")) {
      categories.put(name, store(new Category(blog, name)));
    }
    Permissions staffRoom = acl.on(Objects.requireNonNull(categories.get("Staff room")));
    staffRoom.deny("articles#show");
    staffRoom.allow("articles#show", Subject.role("author"));

    List<Article> articles = storeArticles(categories, Map.of("ada", ada, "alice", alice));
    articles.get(0).makePrivate();
    articles.get(1).setFeatured(true);
    articles.get(4).setLocked(true);
    store(
        new Comment(
            articles.get(1), bob, "Tried it on Sunday. The cold night makes all the difference."));
    store(new Comment(articles.get(1), alice, "Glad to hear it! Two nights is better still."));
  }

  /** Each block of the file is a line "category | author | title", then the text. */
  private List<Article> storeArticles(Map<String, Category> categories, Map<String, User> authors)
      throws IOException {
    List<Article> articles = new ArrayList<>();
    String text =
        new ClassPathResource("sample-articles.txt").getContentAsString(StandardCharsets.UTF_8);
    for (String block : text.split("\\R---\\R", -1)) {
      String[] parts = block.split(" \\| |\\R", 4);
      Instant written = Instant.now().minus(3L * articles.size(), ChronoUnit.DAYS);
      Category category = Objects.requireNonNull(categories.get(parts[0]));
      User author = Objects.requireNonNull(authors.get(parts[1]));
      articles.add(store(new Article(category, author, parts[2], parts[3].strip(), written)));
    }
    return articles;
  }

  private <T> T store(T entity) {
    entityManager.persist(entity);
    return entity;
  }
}
