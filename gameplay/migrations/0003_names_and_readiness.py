from django.db import migrations, models

import gameplay.models.player
import gameplay.names


class Migration(migrations.Migration):
    dependencies = [
        ("gameplay", "0002_counts_in_key_order"),
    ]

    operations = [
        migrations.CreateModel(
            name="ReadinessCheck",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("checked_at", models.DateTimeField()),
            ],
        ),
        migrations.AlterModelManagers(
            name="player",
            managers=[
                ("objects", gameplay.models.player.Players()),
            ],
        ),
        migrations.AddField(
            model_name="player",
            name="name_key",
            field=models.TextField(
                editable=False,
                help_text="An account's name without its case. It is empty if an older account has it too.",
                null=True,
                unique=True,
            ),
        ),
        migrations.AlterField(
            model_name="player",
            name="username",
            field=models.CharField(
                error_messages={
                    "unique": "A player with that name already exists. Choose another, or sign in."
                },
                max_length=150,
                unique=True,
                validators=[gameplay.names.validate_account_name],
            ),
        ),
    ]
