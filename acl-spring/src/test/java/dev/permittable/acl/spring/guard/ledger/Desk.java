package dev.permittable.acl.spring.guard.ledger;

import dev.permittable.acl.spring.guard.PublicAccess;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.ledger.Ledger.Account;
import dev.permittable.acl.spring.guard.ledger.Ledger.Accounts;
import jakarta.persistence.EntityManager;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Handlers that leave the transaction to what they call. */
@RestController
class Desk {
  @Service
  static class Renaming {
    @Autowired EntityManager em;

    @Transactional
    @RequireRoute(value = "accounts#edit", entity = Account.class)
    public void rename(long id) {
      em.find(Account.class, id).name = "Renamed";
    }
  }

  @Autowired EntityManager em;
  @Autowired Renaming renaming;
  @Autowired Accounts accounts;

  @GetMapping("/desk/{id}")
  @RequireRoute(value = "accounts#edit", entity = Account.class)
  public void show() {}

  @Transactional
  @GetMapping("/desk/{id}/confirm")
  @RequireRoute(value = "accounts#edit", entity = Account.class)
  public void confirm(@PathVariable long id) {
    em.find(Account.class, id).name = "Renamed";
  }

  @PublicAccess
  @PostMapping("/desk/{id}/service")
  public void byService(@PathVariable long id) {
    renaming.rename(id);
  }

  @PublicAccess
  @PostMapping("/desk/repository")
  public void byRepository() {
    Account account = accounts.findByName("mine");
    account.name = "Renamed";
    accounts.save(account);
  }

  /** Changes the managed entity, and decides not to save it. */
  @PublicAccess
  @PostMapping("/desk/{id}/draft")
  public void draft(@PathVariable long id) {
    em.find(Account.class, id).name = "Draft";
    accounts.findByName("savings");
  }
}
