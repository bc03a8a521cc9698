import pytest
from django.contrib import admin
from django.urls import reverse

from tests.support.tables import rigged_table

pytestmark = pytest.mark.django_db

OURS = [model for model in admin.site._registry if model._meta.app_label != "auth"]


def list_of(model):
    return reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")


@pytest.mark.parametrize("model", OURS)
def test_staff_can_filter_only_by_the_filters_that_the_page_offers(admin_client, model):
    rigged_table()
    offered = admin.site._registry[model].list_filter
    for field in model._meta.get_fields():
        if field.name not in offered:
            for lookup in ("startswith", "seed__startswith", "shuffle__seed__startswith"):
                answer = admin_client.get(list_of(model), {f"{field.name}__{lookup}": "a"})
                assert answer.status_code == 400, field.name
    page = admin_client.get(list_of(model)).context["cl"]
    for choice in (one for spec in page.filter_specs for one in spec.choices(page)):
        assert admin_client.get(list_of(model) + choice["query_string"]).status_code == 200
