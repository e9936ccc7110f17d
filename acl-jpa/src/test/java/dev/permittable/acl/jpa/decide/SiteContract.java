package dev.permittable.acl.jpa.decide;

import dev.permittable.acl.jpa.decide.Site.Article;
import dev.permittable.acl.jpa.decide.Site.Blog;
import dev.permittable.acl.jpa.decide.Site.Category;
import dev.permittable.acl.jpa.decide.Site.Document;
import dev.permittable.acl.jpa.decide.Site.Folder;
import dev.permittable.acl.jpa.decide.Site.Team;
import dev.permittable.acl.jpa.decide.Site.User;
import dev.permittable.acl.jpa.support.Setup;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Runs tests on the {@link Site}, with the users Alice and Bob. */
public abstract class SiteContract extends InTransaction {
  protected User alice;
  protected User bob;

  @Override
  protected Setup setup() {
    return Setup.of(
        User.class,
        Team.class,
        Blog.class,
        Category.class,
        Article.class,
        Folder.class,
        Document.class);
  }

  @BeforeEach
  protected final void signUp() {
    alice = user(1);
    bob = user(2);
  }

  protected final User user(long id) {
    User user = new User();
    user.id = id;
    return save(user);
  }

  protected final Team team(long id, User... members) {
    Team team = new Team();
    team.id = id;
    save(team);
    Stream.of(members).forEach(member -> member.teams.add(team));
    return team;
  }

  protected final Blog blog(long id) {
    Blog blog = new Blog();
    blog.id = id;
    return save(blog);
  }

  protected final Category category(long id, Blog blog) {
    Category category = new Category();
    category.id = id;
    category.blog = blog;
    return save(category);
  }

  protected final Article article(long id) {
    return article(id, null);
  }

  protected final Article article(long id, Category category) {
    Article article = new Article();
    article.id = id;
    article.category = category;
    return save(article);
  }

  protected final Folder folder(long id, Folder parent) {
    Folder folder = new Folder();
    folder.id = id;
    folder.parent = parent;
    return save(folder);
  }

  protected final Document document(long id, Folder folder) {
    Document document = new Document();
    document.id = id;
    document.folder = folder;
    return save(document);
  }
}
