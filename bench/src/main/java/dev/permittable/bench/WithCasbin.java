package dev.permittable.bench;

import dev.permittable.bench.Entities.Article;
import java.util.ArrayList;
import java.util.List;
import org.casbin.jcasbin.main.Enforcer;
import org.casbin.jcasbin.model.Model;
import org.hibernate.Session;

/**
 * jCasbin, which holds its policy in memory and scans it for each check, so it gets few articles.
 */
final class WithCasbin implements Contender {
  /** It holds the articles numbered up to this. */
  static final int ARTICLES = 1000;

  private final Enforcer enforcer;

  WithCasbin(Data data) {
    Model model = new Model();
    model.addDef("r", "r", "sub, obj, act");
    model.addDef("p", "p", "sub, obj, act, eft");
    model.addDef("g", "g", "_, _");
    model.addDef("e", "e", "priority(p.eft) || deny");
    model.addDef(
        "m", "m", "r.obj == p.obj && r.act == p.act && (p.sub == \"*\" || g(r.sub, p.sub))");
    enforcer = new Enforcer(model);
    enforcer.enableLog(false);
    List<List<String>> policy = new ArrayList<>();
    for (long n = 1; n <= ARTICLES; n++) {
      String id = Long.toString(n);
      policy.add(List.of(data.editor(n), id, Entities.EDIT, "allow"));
      policy.add(List.of("role:r" + n % Data.ROLES, id, Entities.DESTROY, "allow"));
      policy.add(List.of("*", id, Entities.SHOW, data.may(Entities.SHOW, n) ? "allow" : "deny"));
      policy.add(List.of("*", id, Entities.EDIT, "deny"));
      policy.add(List.of("*", id, Entities.DESTROY, "deny"));
    }
    enforcer.addPolicies(policy);
    Data.MY_ROLES.forEach(role -> enforcer.addGroupingPolicy("User:" + Data.ME, "role:" + role));
  }

  @Override
  public void begin(Session session) {
    // Its policy is in memory, and it keeps no answers.
  }

  @Override
  public boolean can(String route, Article article) {
    return enforcer.enforce("User:" + Data.ME, Long.toString(article.id), route);
  }
}
