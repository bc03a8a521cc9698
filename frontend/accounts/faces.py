"""Choosing one of the drawn faces, which are in faces.svg."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from frontend.accounts.visitors import signed_in
from gameplay.accounts.identity import show_new_name

FACES = {
    "curls": "Curly hair",
    "bun": "Grey bun",
    "beard": "Beard",
    "cap": "Cap",
    "scarf": "Headscarf",
    "bob": "Bobbed hair",
    "glasses": "Glasses",
    "braids": "Braids",
    "cat": "Cat",
    "dog": "Dog",
    "bear": "Bear",
    "panda": "Panda",
    "rabbit": "Rabbit",
    "frog": "Frog",
    "lion": "Lion",
    "": "No face",
}


class _FaceForm(forms.Form):
    face = forms.ChoiceField(choices=FACES, required=False)


@login_required
def choose_face(request: HttpRequest) -> HttpResponse:
    player, form = signed_in(request), _FaceForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        context = {"faces": FACES, "form": form}
        status = 400 if form.errors else 200
        return render(request, "frontend/accounts/face.html", context, status=status)
    player.face = form.cleaned_data["face"]
    player.save(update_fields=["face"])
    show_new_name(player)
    messages.success(request, "Your face is changed.")
    return redirect("profile")
