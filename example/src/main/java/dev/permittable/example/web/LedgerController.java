package dev.permittable.example.web;

import dev.permittable.example.model.Ledger;
import dev.permittable.example.model.LedgerRepository;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/ledgers")
class LedgerController extends CrudController<Ledger, LedgerDto> {
  LedgerController(LedgerRepository repository, DtoMapper mapper) {
    super(repository, mapper::toDto, mapper::toEntity, mapper::update);
  }
}
